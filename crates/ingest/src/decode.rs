//! From the bytes of a file to its text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Error, limits};

/// The text of a file in UTF-8, UTF-16 or Windows-1252, with every line ending made `\n`.
///
/// A byte-order mark is dropped; UTF-16 is also known without one. Lines keep their numbers.
///
/// # Errors
///
/// If the file is larger than [`limits::FILE_BYTES`] or is not text. The span is then empty.
pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    if bytes.len() > limits::FILE_BYTES {
        return Err(Error::limit(
            format!(
                "the file is larger than the limit of {} MiB",
                limits::FILE_BYTES >> 20
            ),
            0..0,
        ));
    }
    if bytes.starts_with(b"%PDF-") {
        return Err(Error::new("this is a PDF file, not text", 0..0)
            .with_hint("give its LaTeX source, or copy the formulas into a text file"));
    }
    let text = characters(bytes)?;
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_end_matches('\x1a');
    if let Some(at) = text
        .bytes()
        .position(|byte| byte < b' ' && !matches!(byte, b'\t'..=b'\r'))
    {
        let (code, line) = (text.as_bytes()[at], text[..at].matches('\n').count() + 1);
        let message = format!(
            "the file is binary, or has a stray control character: U+{code:04X} on line {line}"
        );
        return Err(Error::new(message, 0..0)
            .with_hint("save it as plain text, in UTF-8, UTF-16 or Windows-1252"));
    }
    if !text.contains('\r') {
        return Ok(text.to_owned());
    }
    Ok(text
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n"))
}

fn characters(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    if let Some((encoding, mark)) =
        Encoding::for_bom(bytes).or_else(|| Some((unmarked_utf16(bytes)?, 0)))
    {
        return encoding
            .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
            .ok_or_else(|| {
                Error::new(
                    format!(
                        "the file starts as {} text but is damaged or binary",
                        encoding.name()
                    ),
                    0..0,
                )
            });
    }
    Ok(UTF_8
        .decode_without_bom_handling_and_without_replacement(bytes)
        .unwrap_or_else(|| WINDOWS_1252.decode_without_bom_handling(bytes).0))
}

/// Formulas are mostly ASCII, so in UTF-16 every other byte is mostly zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |offset: usize| {
        sample
            .iter()
            .skip(offset)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let (even, odd) = (zeros(0), zeros(1));
    (even.max(odd) * 4 > sample.len() && even.min(odd) * 16 <= sample.len())
        .then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}
