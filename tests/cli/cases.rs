//! Whole sites against the results of a separate, model-written implementation of the same methods.

use crate::support::{assert_same_sources, calc, file, read_json};

fn agrees(case: &str) {
    let (status, json) = calc(&file(&format!("tests/data/cases/{case}.xlsx")));
    assert_same_sources(&json, &read_json(&file(&format!("tests/data/cases/{case}.json"))));
    assert_eq!(status, 0);
}

#[test]
fn variants_of_the_guide() {
    ["variant-000", "variant-347", "variant-862"].into_iter().for_each(agrees);
}

#[test]
fn shared_stacks_groups_and_cleaning() {
    agrees("shared-stacks");
}

#[test]
fn every_table_row() {
    agrees("every-table-row");
}
