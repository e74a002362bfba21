//! What the tests of the code's tables share.

#[track_caller]
pub(super) fn assert_ascending(numbers: impl Iterator<Item = f64>) {
    let numbers: Vec<_> = numbers.collect();
    assert!(!numbers.is_empty() && numbers.is_sorted_by(|a, b| a < b), "{numbers:?}");
}
