//! From a file of any format to grids. The format is told by the first bytes, never by the extension.
//!
//! calamine reads xlsx and xlsb. It lays out xls and ods sheets as full rectangles, which one stray cell blows up,
//! and does not show their percent formats, so those two have readers here.

mod binary;
mod csv;
mod ods;
mod package;
mod style;
mod survey;
mod xls;
mod xlsb;
mod xlsx;
mod xml;

use super::{
    Grid,
    limits::{Budget, Limit},
    refusal::Refusal,
    sheet::Titles,
};
use package::Package;
use sha2::{Digest, Sha256};
use std::{
    fs::{self, File},
    io::{BufReader, Cursor, Read},
    panic::{AssertUnwindSafe, catch_unwind},
    path::{Path, PathBuf},
};

pub(super) struct Book {
    pub name: String,
    pub sha256: String,
    pub grids: Vec<Grid>,
}

pub(super) fn load(path: &Path, titles: &Titles) -> Result<Book, Refusal> {
    let mut digest = Sha256::new();
    let (name, grids) = if path.is_dir() {
        let grids = folder(path, &mut digest)?;
        // `.` and `..` have no name of their own.
        (path.file_name().map_or_else(|| name_of(&path.canonicalize().unwrap_or_default()), |_| name_of(path)), grids)
    } else {
        let bytes = contents(path)?;
        digest.update(&bytes);
        (name_of(path), grids(&bytes, path, titles)?)
    };
    if titles.are_of_a_report(grids.iter().map(|grid| grid.name.as_str())) {
        return Err(Refusal::OwnReport);
    }
    Ok(Book { name, sha256: digest.finalize().iter().map(|byte| format!("{byte:02x}")).collect(), grids })
}

/// The names of an xlsx file's sheets, without reading the sheets.
pub(super) fn xlsx_sheet_names(path: &Path) -> Result<Vec<String>, Refusal> {
    guarded(|| {
        let mut package = Package::open(BufReader::new(File::open(path)?))?;
        let main = package.main_part()?.ok_or(Refusal::NotAWorkbook)?;
        Ok(xlsx::Contents::read(&mut package, &main)?.sheets.into_iter().map(|sheet| sheet.name).collect())
    })
}

/// The sheets of one file. Its `path` matters only to a CSV file, which has no signature and no sheet name inside.
pub(super) fn grids(bytes: &[u8], path: &Path, titles: &Titles) -> Result<Vec<Grid>, Refusal> {
    let budget = &mut Budget::default();
    guarded(|| match bytes {
        [] => Err(Refusal::Empty),
        [b'P', b'K', 3 | 5, 4 | 6, ..] => zipped(bytes, titles, budget),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => xls::read(bytes, budget),
        _ => {
            let (text, name) = (csv::decode(bytes)?, stem_of(path));
            if is_csv(path) || titles.find(&name).is_some() {
                Ok(vec![csv::read(&name, &text, budget)?])
            } else {
                Err(Refusal::NotAWorkbook)
            }
        }
    })
}

fn zipped(bytes: &[u8], titles: &Titles, budget: &mut Budget) -> Result<Vec<Grid>, Refusal> {
    let mut package = Package::open(Cursor::new(bytes))?;
    match package.main_part()? {
        Some(main) if main.to_ascii_lowercase().ends_with(".bin") => xlsb::read(bytes, package, &main, budget),
        Some(main) => {
            let contents = xlsx::Contents::read(&mut package, &main)?;
            // Before the limits: a large site's report is past them.
            if titles.are_of_a_report(contents.sheets.iter().map(|sheet| sheet.name.as_str())) {
                return Err(Refusal::OwnReport);
            }
            xlsx::read(bytes, package, &contents, budget)
        }
        None => ods::read(package, budget),
    }
}

/// A library may panic on a damaged file.
fn guarded<T>(read: impl FnOnce() -> Result<T, Refusal>) -> Result<T, Refusal> {
    catch_unwind(AssertUnwindSafe(read)).unwrap_or(Err(Refusal::Damaged))
}

/// The CSV files of a folder, in the order of their names. The digest covers their names and contents.
fn folder(path: &Path, digest: &mut Sha256) -> Result<Vec<Grid>, Refusal> {
    let entries = fs::read_dir(path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut files: Vec<PathBuf> = entries.map_err(Refusal::io)?;
    files.retain(|file| is_csv(file) && !file.is_dir() && !name_of(file).starts_with(['.', '~']));
    files.sort_by_key(|file| name_of(file));
    if files.is_empty() {
        return Err(Refusal::NoCsv);
    }
    let (mut budget, mut size) = (Budget::default(), 0);
    let mut read = |file: &Path| {
        let bytes = contents(file)?;
        size += bytes.len();
        Limit::FileSize.check(size)?;
        digest.update(format!("{}\n{}\n", name_of(file), bytes.len()));
        digest.update(&bytes);
        csv::read(&stem_of(file), &csv::decode(&bytes)?, &mut budget)
    };
    files.iter().map(|file| read(file).map_err(|why| Refusal::In(name_of(file), Box::new(why)))).collect()
}

fn contents(path: &Path) -> Result<Vec<u8>, Refusal> {
    let file = File::open(path).map_err(Refusal::io)?;
    let size = file.metadata().map_err(Refusal::io)?.len();
    Limit::FileSize.check(size)?;
    let mut bytes = Vec::with_capacity(size as usize);
    // A pipe states no size.
    file.take(Limit::FileSize.most() + 1).read_to_end(&mut bytes).map_err(Refusal::io)?;
    Limit::FileSize.check(bytes.len())?;
    Ok(bytes)
}

/// Whether a file in a folder would be read as one of its sheets, by its extension.
pub(crate) fn is_csv(path: &Path) -> bool {
    path.extension().is_some_and(|own| ["csv", "tsv"].iter().any(|known| own.eq_ignore_ascii_case(known)))
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn stem_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
