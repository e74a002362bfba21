//! Running the program, and comparing its results.

use assert_cmd::Command;
use serde_json::Value;
use std::path::{Path, PathBuf};

/// The program, speaking English, on a fixed day.
pub fn vybros() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_vybros"));
    command.env("LC_ALL", "C").env("LANGUAGE", "en").env("SOURCE_DATE_EPOCH", "1798761600");
    command
}

/// A file of the repository.
pub fn file(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The exit status and the JSON of `calc --json -`.
pub fn calc(input: &Path) -> (i32, Value) {
    let output = vybros().arg("calc").arg(input).args(["--json", "-"]).output().unwrap();
    let json = serde_json::from_slice(&output.stdout).unwrap_or_else(|error| panic!("{error}: {output:?}"));
    (output.status.code().unwrap(), json)
}

pub fn read_json(path: &Path) -> Value {
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

/// The same sources and pollutants, with every figure equal to one part in a million.
#[track_caller]
pub fn assert_same_sources(actual: &Value, expected: &Value) {
    let figures = |json: &Value| -> Vec<(String, f64)> {
        let mut figures = Vec::new();
        for source in json["sources"].as_array().unwrap_or_else(|| panic!("no sources: {}", json["diagnostics"])) {
            figures.push((source["number"].to_string(), 0.0));
            for emission in source["emissions"].as_array().unwrap() {
                for (stage, unit) in [("before", "g_s"), ("before", "t_year"), ("after", "g_s"), ("after", "t_year")] {
                    let name = format!("{} {} {stage} {unit}", source["number"], emission["code"]);
                    figures.push((name, emission[stage][unit].as_f64().unwrap_or(-1.0)));
                }
            }
        }
        figures
    };
    let (actual, expected) = (figures(actual), figures(expected));
    for ((name, got), (expected_name, wanted)) in actual.iter().zip(&expected) {
        assert_eq!(name, expected_name);
        assert!((got - wanted).abs() <= 1e-6 * wanted.abs(), "{name}: got {got}, expected {wanted}");
    }
    assert_eq!(actual.len(), expected.len());
}

pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

pub fn run(command: &mut Command) -> Ran {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran { status: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

/// Writes a site as a folder of CSV sheets.
pub fn csv_site(root: &Path, name: &str, sheets: &[(&str, &str)]) -> PathBuf {
    let folder = root.join(name);
    std::fs::create_dir_all(&folder).unwrap();
    sheets.iter().for_each(|(sheet, text)| std::fs::write(folder.join(format!("{sheet}.csv")), text).unwrap());
    folder
}

/// A folder's entries, sorted.
pub fn names_in(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> =
        folder.read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}
