//! Many sites in one run: a report for each, and a roll-up of all.

pub(crate) mod json;
pub(crate) mod rollup;

use crate::{
    Calculation, Code, Diagnostic, Emission, Error,
    assess::Rating,
    discover::{SiteFile, report_name},
    inventory::Total,
    output, report,
};
use rayon::prelude::*;
use std::{
    collections::{BTreeMap, HashSet},
    path::{Path, PathBuf},
};

/// What is kept of a site once its report is written.
#[derive(Debug)]
pub(crate) struct Outcome {
    pub file: String,
    /// `None` if the site has failed.
    pub summary: Option<Summary>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Debug)]
pub(crate) struct Summary {
    pub name: String,
    pub year: Option<u16>,
    /// Below the output folder.
    pub report: PathBuf,
    pub sources: usize,
    pub totals: Vec<NamedTotal>,
    pub mobile_totals: Vec<NamedTotal>,
    pub hazard: Rating,
}

#[derive(Debug)]
pub(crate) struct NamedTotal {
    pub name: std::borrow::Cow<'static, str>,
    pub emission: Emission,
}

/// Computes the sites on the current thread pool. The outcomes are in the sites' order.
pub(crate) fn run(sites: &[SiteFile], folder: &Path, protocol: bool, on_done: &(dyn Fn() + Sync)) -> Vec<Outcome> {
    let inputs: HashSet<PathBuf> = sites.iter().map(|site| output::resolve(&site.path)).collect();
    let jobs =
        sites.par_iter().zip(report_paths(sites, |report| inputs.contains(&output::resolve(&folder.join(report)))));
    jobs.with_max_len(1)
        .map(|(site, report)| {
            let done = Error::contain(&site.path, || compute(site, folder, report, protocol));
            on_done();
            let (summary, diagnostics) = match done {
                Ok((summary, warnings)) => (Some(summary), warnings),
                Err(error) => (None, error.diagnostics().to_vec()),
            };
            Outcome { file: site.label(), summary, diagnostics }
        })
        .collect()
}

fn compute(
    site: &SiteFile,
    folder: &Path,
    report: PathBuf,
    protocol: bool,
) -> Result<(Summary, Vec<Diagnostic>), Error> {
    let calculation = Calculation::open(&site.path)?;
    let path = folder.join(&report);
    output::create_folder(path.parent().unwrap_or(folder))?;
    output::save(&path, |file| report::xlsx::write(&calculation, protocol, file))?;
    let named = |totals: &[Total]| {
        let name = |code| calculation.workbook.catalog.get(code).map(|known| known.name.clone()).unwrap_or_default();
        totals.iter().map(|total| NamedTotal { name: name(total.emission.code), emission: total.emission }).collect()
    };
    let summary = Summary {
        name: calculation.facility.name.clone(),
        year: calculation.facility.year,
        report,
        sources: calculation.sources().len(),
        totals: named(&calculation.inventory.totals),
        mobile_totals: named(&calculation.inventory.mobile_totals),
        hazard: calculation.assessment.rating(),
    };
    Ok((summary, calculation.warnings))
}

/// Reports mirror the inputs' folders. Names that would collide, whatever their case, get a number.
fn report_paths(sites: &[SiteFile], is_input: impl Fn(&Path) -> bool) -> Vec<PathBuf> {
    let mut taken = HashSet::new();
    let free = |site: &SiteFile| {
        let stem = site.stem().into_os_string();
        let numbered = (2..).map(|number: u64| {
            let mut stem = stem.clone();
            stem.push(format!(" ({number})"));
            stem
        });
        let mut candidates = std::iter::once(stem.clone()).chain(numbered).map(report_name);
        candidates
            .find(|path| !is_input(path) && taken.insert(path.to_string_lossy().to_lowercase()))
            .unwrap_or_default()
    };
    sites.iter().map(free).collect()
}

/// The sums over the sites that computed, in the order of codes.
///
/// Sites may give one code to different substances of their own; then all its names are shown.
pub(crate) fn grand_totals(outcomes: &[Outcome], totals: fn(&Summary) -> &[NamedTotal]) -> Vec<NamedTotal> {
    let mut sums: BTreeMap<Code, (Vec<&str>, Emission)> = BTreeMap::new();
    for total in outcomes.iter().filter_map(|outcome| outcome.summary.as_ref()).flat_map(totals) {
        let code = total.emission.code;
        let (names, sum) = sums.entry(code).or_insert_with(|| (Vec::new(), Emission::none(code)));
        sum.add(&total.emission);
        if !names.contains(&&*total.name) {
            names.push(&total.name);
        }
    }
    sums.into_values().map(|(names, emission)| NamedTotal { name: names.join(" / ").into(), emission }).collect()
}
