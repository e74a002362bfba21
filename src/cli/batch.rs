//! `batch`.

use super::{
    Misuse, Status,
    args::Batch,
    diagnostics::{self, Warnings},
    outputs,
    terminal::Terminal,
};
use crate::{
    batch::{self, Outcome, rollup},
    discover::{self, SiteFile},
    output,
    text::{one_line, say},
};
use indicatif::{ProgressBar, ProgressStyle};
use std::path::PathBuf;

pub(super) fn run(args: &Batch, terminal: &Terminal) -> anyhow::Result<Status> {
    let terminal = &terminal.piped_if(outputs::any_is_stdout([&args.json]));
    let threads = args.jobs.map_or(0, |jobs| jobs.get().into());
    rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()?;
    let sites = find(&args.inputs)?;
    let rollup_path = args.output.join(rollup::FILE_NAME);
    let inputs: Vec<_> = sites.iter().map(|site| site.path.as_path()).collect();
    outputs::guard(&inputs, &[Some(&rollup_path)], &[args.json.as_deref()])?;
    output::create_folder(&args.output)?;

    let progress = progress_bar(sites.len());
    let outcomes = batch::run(&sites, &args.output, !args.no_protocol, &|| progress.inc(1));
    progress.finish_and_clear();
    let failed = print_failures(&outcomes, terminal);
    outputs::finish(args.json.as_deref(), |out| batch::json::write(&outcomes, out))?;
    output::save(&rollup_path, |file| rollup::write(&outcomes, file))?;
    let (done, path) = (outcomes.len() - failed, rollup_path.display());
    terminal.say(say!(
        "Рассчитано площадок: {done}, с ошибками: {failed}.\nСводка: {path}",
        "Sites computed: {done}, failed: {failed}.\nRoll-up: {path}"
    ));
    Ok(if failed == 0 { Status::Done } else { Status::InputHasErrors })
}

/// The sites under these paths; finding none is wrong usage.
pub(super) fn find(roots: &[PathBuf]) -> anyhow::Result<Vec<SiteFile>> {
    let sites = discover::sites(roots)?;
    if sites.is_empty() {
        let roots = roots.iter().map(|root| root.to_string_lossy()).collect::<Vec<_>>().join(", ");
        let message = say!(
            "Не найдено ни одной книги с исходными данными: {roots}.",
            "No inventory workbook is found in: {roots}."
        );
        return Err(Misuse(message).into());
    }
    Ok(sites)
}

/// It draws only on a terminal.
pub(super) fn progress_bar(length: usize) -> ProgressBar {
    let style =
        ProgressStyle::with_template("{bar:40} {pos}/{len} {eta}").unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(length as u64).with_style(style)
}

/// The first errors of each failed file; the roll-up has them all. Returns how many files failed.
fn print_failures(outcomes: &[Outcome], terminal: &Terminal) -> usize {
    const MOST_ERRORS: usize = 3;
    let failed: Vec<_> = outcomes.iter().filter(|outcome| outcome.summary.is_none()).collect();
    for outcome in &failed {
        let (file, tally) = (one_line(&outcome.file), diagnostics::tally(&outcome.diagnostics));
        terminal.remark(say!("{file}. {tally}", "{file}. {tally:#}"));
        let errors: Vec<_> = outcome.diagnostics.iter().filter(|d| d.is_error()).take(MOST_ERRORS).cloned().collect();
        diagnostics::print(&errors, Warnings::Few, terminal);
    }
    failed.len()
}
