//! A measured chloride profile → its surface content and diffusivity → a service life.
//!
//! ```
//! use exact_heat::fit::{Options, Structure, YEAR, fit_profile};
//!
//! let table = "Depth (mm),Chloride (%)\n0-5,0.52\n5-10,0.36\n10-15,0.23\n15-20,0.13\n20-25,0.07";
//! let fit = fit_profile(table, &Options::new(5.0 * YEAR))?;
//! assert!(fit.curve.r_squared > 0.99);
//!
//! let life = fit.curve.predict(&Structure { cover: 0.05, threshold: 0.05, ageing: 0.0 })?;
//! assert!(life.earliest < life.time && life.time < life.latest);
//! # Ok::<(), exact_heat::Error>(())
//! ```

mod columns;
pub mod errors;
mod least_squares;
pub mod notes;
mod options;
mod points;
mod prediction;
mod preview;
mod student;

pub use crate::table::DepthUnit;
pub use crate::table::encoding::{Decoded, LegacyDecoder, MAX_BYTES, check_size, decode};
pub use columns::Columns;
pub use least_squares::Curve;
pub use notes::Note;
pub use options::{Options, Reading};
pub use points::Point;
pub use prediction::{Prediction, Structure, YEAR};
pub use preview::{Preview, PreviewRow, preview};

use crate::Result;
use crate::compact::sort_numbers;
use crate::table::{self, Table, encoding};
use points::PointReader;

/// A fitted curve, with the measurements behind it.
#[derive(Clone, Debug)]
pub struct Fit {
    /// Cₛ and D, with their standard errors.
    pub curve: Curve,
    /// The points that were fitted, in the file's order.
    pub points: Vec<Point>,
    /// The data row of each point, counted from 0.
    pub used: Vec<usize>,
    /// The columns that were read.
    pub columns: Columns,
    /// The unit of the file's depths.
    pub depth_unit: Option<DepthUnit>,
    /// The unit of its contents as it writes it, or empty.
    pub value_unit: String,
    /// What was skipped or assumed.
    pub notes: Vec<Note>,
}

impl Fit {
    /// Measured less fitted content, for each point.
    pub fn residuals(&self) -> impl Iterator<Item = f64> {
        self.points.iter().map(|point| point.value - self.curve.at(point.depth))
    }
}

/// Fits C = Cᵢ + (Cₛ − Cᵢ) erfc(x / (2√(Dt))) to a table. For a file's bytes, [`decode`] first.
///
/// Every data row is either used, excluded by the options, or the subject of the error.
pub fn fit_profile(text: &str, options: &Options) -> Result<Fit> {
    read_and_fit(text, options).map_err(|error| error.in_field("data"))
}

fn read_and_fit(text: &str, options: &Options) -> Result<Fit> {
    encoding::check_text_size(text)?;
    let text = table::normalise(text);
    let table = Table::read(&text)?;
    let mut notes = table.notes.clone();
    let columns = Columns::of(&table, &options.reading, &mut notes)?;
    let reader = PointReader::new(&table, columns, &options.reading, &mut notes);
    let used = rows_to_use(table.rows.len(), &options.exclude)?;
    let points: Vec<Point> =
        used.iter().map(|&row| reader.read(&table.rows[row])).collect::<Result<_>>()?;
    let curve = Curve::fit(&points, options.age, options.initial)?;

    let mut depths: Vec<f64> = points.iter().map(|point| point.depth).collect();
    sort_numbers(&mut depths);
    if depths.windows(2).any(|pair| pair[0] == pair[1]) {
        notes.push(notes::REPEATED_DEPTHS.error());
    }
    if curve.diffusivity_error > curve.diffusivity / 2.0 {
        notes.push(notes::UNCERTAIN.error());
    }
    Ok(Fit {
        curve,
        points,
        used,
        columns,
        depth_unit: reader.depth_unit,
        value_unit: reader.value_unit,
        notes,
    })
}

fn rows_to_use(count: usize, exclude: &[usize]) -> Result<Vec<usize>> {
    let mut is_used = vec![true; count];
    for &row in exclude {
        *is_used.get_mut(row).ok_or_else(|| {
            let error = errors::NO_ROW.error().number("index", row as f64);
            error.number("last", count as f64 - 1.0).in_field("exclude")
        })? = false;
    }
    Ok((0..count).filter(|&row| is_used[row]).collect())
}
