//! One file a format, and the choice among them.

mod gp;
mod infix;
mod json;
mod latex;
mod magma;
mod maple;
mod mathematica;
mod sage;
mod script;
mod sympy;
mod text;

use std::io::{self, BufWriter, Write};

pub use json::write_family_json;

use crate::sheet::Sheet;
use crate::{Document, Error, Format, Options, Style};

const LEAST_WIDTH: usize = 20;

/// Writes `document` to `out`, which need not be buffered, and flushes it.
///
/// Beyond the document itself, memory holds the digits of a few formulas at a time. Every error
/// but [`Error::Io`] comes before the first byte is written.
pub fn write(out: &mut dyn Write, document: &Document, options: &Options) -> Result<(), Error> {
    let Options {
        format,
        style,
        width,
        standalone,
    } = *options;
    if let Some(width) = width.filter(|&width| width < LEAST_WIDTH) {
        return Err(Error::TooNarrow {
            width,
            least: LEAST_WIDTH,
        });
    }
    let style = match (format, style) {
        (Format::Vector, _) => Style::Vector,
        (Format::Text | Format::Latex, _) => style,
        (Format::Json, _) | (_, Style::Vector) => Style::Expanded,
        _ => style,
    };
    let sheet = &Sheet::new(document, style)?;
    buffered(out, |out| match format {
        Format::Text | Format::Vector => text::write(out, sheet, width),
        Format::Latex => latex::write(out, sheet, width, standalone),
        Format::Json => json::write(out, sheet),
        Format::Gp => gp::GP.write(out, sheet, width),
        Format::Sage => sage::SAGE.write(out, sheet, width),
        Format::Sympy => sympy::SYMPY.write(out, sheet, width),
        Format::Mathematica => mathematica::MATHEMATICA.write(out, sheet, width),
        Format::Maple => maple::MAPLE.write(out, sheet, width),
        Format::Magma => magma::MAGMA.write(out, sheet, width),
    })
}

fn buffered(
    out: &mut dyn Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    write(&mut out)?;
    Ok(out.flush()?)
}
