//! Workbooks as people keep them.

use crate::support::{assert_same_sources, calc, file, read_json, vybros};
use std::{fs, path::PathBuf};

fn messy(name: &str) -> PathBuf {
    file("tests/data/messy").join(name)
}

#[test]
fn untidy_files_give_the_clean_result() {
    let clean = read_json(&file("tests/data/cases/variant-000.json"));
    for name in [
        "title-rows.xlsx",
        "text-numbers.xlsx",
        "percent-format.xlsx",
        "merged-cells.xlsx",
        "totals-row.xlsx",
        "lookalikes.xlsx",
        "stray-cell.xlsx",
        "resaved.xls",
        "resaved.ods",
    ] {
        let (status, json) = calc(&messy(name));
        assert_eq!(status, 0, "{name}: {}", json["diagnostics"]);
        assert_same_sources(&json, &clean);
    }
}

#[test]
fn a_spoilt_cell_gives_one_error_that_names_it() {
    for (name, sheet, cell) in [
        ("range-became-date.xlsx", "Сыпучие", "F2"),
        ("error-cell.xlsx", "Котлы", "K2"),
        ("formula-without-value.xlsx", "Котлы", "M2"),
        ("misspelt-brand.xlsx", "Сварка", "G2"),
        ("negative.xlsx", "Окраска", "G2"),
        ("not-a-number.xlsx", "Резервуары", "J2"),
    ] {
        let (status, json) = calc(&messy(name));
        let errors = json["diagnostics"].as_array().unwrap().iter().filter(|said| said["severity"] == "error");
        let places: Vec<_> = errors.map(|error| (error["sheet"].as_str(), error["cell"].as_str())).collect();
        assert_eq!((status, places), (1, vec![(Some(sheet), Some(cell))]), "{name}");
    }
}

#[test]
fn one_csv_file_is_a_workbook_of_one_sheet() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("Прочие.csv");
    fs::write(&path, "№ источника;Код вещества;Выброс, кг/ч;Выброс, кг/год\n№ 1;301;3,6;1 500\n").unwrap();
    let (status, json) = calc(&path);
    // 3.6 kg/h is 1 g/s, and 1500 kg is 1.5 t.
    let emission = &json["sources"][0]["emissions"][0]["before"];
    assert_eq!((status, emission["g_s"].as_f64(), emission["t_year"].as_f64()), (0, Some(1.0), Some(1.5)));
}

#[test]
fn a_file_that_cannot_be_read_gives_status_2_and_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    let (inventory, report, cut) =
        (folder.path().join("other.csv"), folder.path().join("a.xlsx"), folder.path().join("b.xlsx"));
    fs::write(&inventory, "source;code;g_s;t_year\n1;301;1;1\n").unwrap();
    vybros().arg("calc").arg(&inventory).arg("-o").arg(&report).assert().success();
    fs::write(&cut, &fs::read(&report).unwrap()[..2000]).unwrap();
    for (path, cause) in [(report, "a report, not an inventory"), (cut, "damaged or truncated")] {
        let (status, json) = calc(&path);
        assert_eq!(status, 2);
        assert!(json["diagnostics"][0]["message_en"].as_str().unwrap().contains(cause), "{json}");
    }
}
