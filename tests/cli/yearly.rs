//! `batch` and `diff`.

use crate::support::{csv_site, file, names_in, run, vybros};
use calamine::{Data, Reader, Xlsx, open_workbook};
use serde_json::{Value, json};
use std::{fs, path::Path};
use tempfile::tempdir;

fn emitting(root: &Path, name: &str, t_year: u32) {
    csv_site(root, name, &[("Прочие", &format!("source;code;g_s;t_year\n1;301;1;{t_year}\n"))]);
}

fn sheet(workbook: &Path, name: &str) -> Vec<Vec<Data>> {
    let mut workbook: Xlsx<_> = open_workbook(workbook).unwrap();
    workbook.worksheet_range(name).unwrap().rows().map(<[Data]>::to_vec).collect()
}

#[test]
fn a_batch_reports_every_site_and_lets_a_broken_file_fail_alone() {
    let folder = tempdir().unwrap();
    let (root, out) = (folder.path(), folder.path().join("out"));
    emitting(root, "north/site", 10);
    emitting(root, "south/site", 32);
    fs::write(root.join("north/broken.xlsx"), "PK\x03\x04 and nothing more").unwrap();
    fs::write(root.join("~$site.xlsx"), "lock").unwrap();
    let batch = |jobs| run(vybros().arg("batch").arg(root).arg("-o").arg(&out).args(["--json", "-", "--jobs", jobs]));

    let first = batch("1");
    let rollup = fs::read(out.join("Сводка.xlsx")).unwrap();
    let json: Value = serde_json::from_str(&first.stdout).unwrap();
    let files: Vec<_> =
        json["facilities"].as_array().unwrap().iter().map(|site| json!([site["file"], site["status"]])).collect();
    assert_eq!(json!(files), json!([["north/broken.xlsx", "failed"], ["north/site", "ok"], ["south/site", "ok"]]));
    assert_eq!((first.status, &json["totals"][0]["after"]["t_year"]), (1, &json!(42.0)));
    // (10/0.1)^1.3 = 10^2.6.
    assert!((json["facilities"][1]["hazard"]["index"].as_f64().unwrap() - 398.107).abs() < 1e-3);
    assert_eq!(names_in(&out.join("north")), ["site.отчёт.xlsx"]);
    assert_eq!(names_in(&out.join("south")), ["site.отчёт.xlsx"]);
    let rows = sheet(&out.join("Сводка.xlsx"), "По площадкам");
    assert!(rows.iter().any(|row| row[0] == "Итого" && row[3] == 42.0), "{rows:?}");

    // The second run finds the first one's results under the same folder, and skips them.
    assert_eq!(batch("3").stdout, first.stdout);
    assert_eq!(fs::read(out.join("Сводка.xlsx")).unwrap(), rollup);
}

#[test]
fn equal_names_do_not_collide_and_a_file_named_twice_counts_once() {
    let folder = tempdir().unwrap();
    let inputs = ["a", "b"].map(|name| folder.path().join(name).join("site.xlsx"));
    for input in &inputs {
        fs::create_dir(input.parent().unwrap()).unwrap();
        fs::copy(file("tests/data/cases/variant-000.xlsx"), input).unwrap();
    }
    let out = folder.path().join("out");
    vybros().arg("batch").args(&inputs).arg(&inputs[0]).arg("-o").arg(&out).arg("--no-protocol").assert().success();
    assert_eq!(names_in(&out), ["site (2).отчёт.xlsx", "site.отчёт.xlsx", "Сводка.xlsx"]);
}

#[test]
fn a_diff_names_the_change_and_its_cell_in_every_output() {
    let folder = tempdir().unwrap();
    emitting(folder.path(), "old", 10);
    emitting(folder.path(), "new", 12);
    let diff = |extra: &[&str]| run(vybros().current_dir(folder.path()).args(["diff", "old", "new"]).args(extra));
    let text = diff(&["-o", "diff.xlsx"]).stdout;
    assert!(text.contains("+20.0") && text.contains("Прочие!D2 Выброс, т/год: 10 → 12"), "{text}");
    let rows = sheet(&folder.path().join("diff.xlsx"), "Причины");
    assert!(rows.iter().any(|row| row[3] == "D2" && row[4] == "10" && row[6] == "12"), "{rows:?}");
    let json: Value = serde_json::from_str(&diff(&["--json", "-"]).stdout).unwrap();
    assert_eq!(json["totals"][0]["t_year"], json!({"old": 10.0, "new": 12.0, "change": 2.0, "percent": 20.0}));
    assert_eq!(json["sources"][0]["causes"][0]["key"], "t_year");
}

#[test]
fn two_folders_are_compared_site_by_site() {
    let folder = tempdir().unwrap();
    for (name, t_year) in
        [("old/a", 1), ("new/a", 1), ("old/b", 2), ("new/b", 3), ("old/c", 4), ("new/d", 8), ("old/e", 16)]
    {
        emitting(folder.path(), name, t_year);
    }
    csv_site(folder.path(), "new/e", &[("Прочие", "source;code;g_s;t_year\n1;301;1;many\n")]);
    let ran = run(vybros().current_dir(folder.path()).args(["diff", "old", "new", "--json", "-", "-o", "diff.xlsx"]));
    let json: Value = serde_json::from_str(&ran.stdout).unwrap();
    let statuses: Vec<_> =
        json["facilities"].as_array().unwrap().iter().map(|site| site["status"].as_str().unwrap()).collect();
    assert_eq!((ran.status, statuses), (1, vec!["unchanged", "changed", "closed", "new", "failed"]));
    assert_eq!((&json["totals"][0]["t_year"]["old"], &json["totals"][0]["t_year"]["new"]), (&json!(7.0), &json!(12.0)));
}

#[test]
fn a_batch_finds_a_site_that_is_kept_as_tsv_files() {
    let folder = tempdir().unwrap();
    let (site, out) = (folder.path().join("site"), folder.path().join("out"));
    fs::create_dir(&site).unwrap();
    fs::write(site.join("Прочие.tsv"), "source\tcode\tg_s\tt_year\n1\t301\t1\t10\n").unwrap();
    vybros().arg("batch").arg(folder.path()).arg("-o").arg(&out).assert().success();
    assert_eq!(names_in(&out), ["site.отчёт.xlsx", "Сводка.xlsx"]);
}
