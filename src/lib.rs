//! Air emission inventories by Belarusian methods: a workbook of sources in, г/с and т/год out.
//!
//! ```no_run
//! let site = vybros::Calculation::open("depot.xlsx")?;
//! for total in site.totals() {
//!     println!("{} {}: {} т/год", total.code, site.pollutant_name(total.code), total.after.t_year);
//! }
//! # Ok::<(), vybros::Error>(())
//! ```

mod assess;
mod batch;
mod calculation;
mod cli;
mod diagnostic;
mod diff;
mod discover;
mod error;
mod facility;
mod formula;
#[cfg(test)]
mod generated;
mod ids;
mod input;
mod inventory;
mod methods;
mod output;
#[cfg(test)]
mod properties;
mod reference;
mod registry;
mod report;
mod row;
mod schema;
mod site;
mod template;
#[cfg(test)]
mod testing;
mod text;
mod workbook;

pub use calculation::Calculation;
#[doc(hidden)]
pub use cli::main as run_command_line;
pub use diagnostic::{Diagnostic, Severity};
pub use error::Error;
pub use ids::{Code, SourceNumber};
pub use inventory::{Amount, Emission, Source};
pub use text::Lang;
