//! LibreOffice recomputes every formula of the protocol, and must arrive at the cached values.

use crate::support::{file, vybros};
use calamine::{DataType, Reader, Xlsx, open_workbook};
use std::{fs, path::Path, process::Command};

/// Makes LibreOffice recalculate on loading instead of trusting the cache.
const SETTINGS: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load"><prop oor:name="OOXMLRecalcMode"><value>0</value></prop></item>
</oor:items>"#;

/// Each formula's cell and value.
fn formulas(path: &Path) -> Vec<((u32, u32), Option<f64>)> {
    let mut workbook: Xlsx<_> = open_workbook(path).unwrap();
    let (formulas, values) =
        (workbook.worksheet_formula("Расчёт").unwrap(), workbook.worksheet_range("Расчёт").unwrap());
    let (top, left) = formulas.start().unwrap();
    let cells = formulas.used_cells().map(|(row, column, _)| (top + row as u32, left + column as u32));
    cells.map(|cell| (cell, values.get_value(cell).and_then(DataType::as_f64))).collect()
}

#[test]
#[ignore = "needs LibreOffice: make recalc"]
fn libreoffice_reproduces_every_cached_value() {
    let folder = tempfile::tempdir().unwrap();
    let (profile, recomputed) = (folder.path().join("profile"), folder.path().join("recomputed"));
    fs::create_dir_all(profile.join("user")).unwrap();
    fs::write(profile.join("user/registrymodifications.xcu"), SETTINGS).unwrap();
    let inputs = ["samples", "tests/data/cases"].into_iter().flat_map(|folder| file(folder).read_dir().unwrap());
    let inputs = inputs.map(|entry| entry.unwrap().path()).filter(|path| path.extension().is_some_and(|e| e == "xlsx"));
    let reports: Vec<_> = inputs
        .filter(|input| !input.to_string_lossy().ends_with(".отчёт.xlsx"))
        .map(|input| {
            let report = folder.path().join(input.file_name().unwrap());
            vybros().arg("calc").arg(&input).arg("-o").arg(&report).assert().success();
            report
        })
        .collect();
    let mut office = Command::new("soffice");
    office.arg(format!("-env:UserInstallation=file://{}", profile.display()));
    assert!(
        office
            .args(["--headless", "--convert-to", "xlsx", "--outdir"])
            .arg(&recomputed)
            .args(&reports)
            .status()
            .unwrap()
            .success()
    );
    for report in reports {
        let (ours, theirs) = (formulas(&report), formulas(&recomputed.join(report.file_name().unwrap())));
        assert!(ours.len() > 20 && ours.len() == theirs.len(), "{report:?}: {} and {}", ours.len(), theirs.len());
        for ((cell, cached), (_, computed)) in ours.into_iter().zip(theirs) {
            let agree = cached.zip(computed).is_some_and(|(a, b)| (a - b).abs() <= 1e-9 * a.abs());
            assert!(agree, "{report:?} {cell:?}: cached {cached:?}, recomputed {computed:?}");
        }
    }
}
