//! Buffered writing to standard output, and to a file that is never left half written.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::os::fd::AsFd;
use std::path::Path;

use indicatif::ProgressBar;

use super::draft::Draft;
use crate::terminal;

/// How much is written to a file before its progress is shown.
const QUIET_BYTES: u64 = 50_000_000;

/// A file that counts what is written to it.
struct Counted<'a> {
    file: &'a File,
    bytes: u64,
    /// False for a pipe or a terminal, whose reader may be drawing on the same screen.
    is_shown: bool,
    counter: Option<ProgressBar>,
}

impl Write for Counted<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.file.write(bytes)?;
        self.bytes += written as u64;
        if self.is_shown && self.bytes > QUIET_BYTES {
            self.counter
                .get_or_insert_with(terminal::byte_counter)
                .set_position(self.bytes);
        }
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

fn write_buffered<E: From<io::Error>>(
    file: &File,
    write: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    let counted = Counted {
        file,
        bytes: 0,
        is_shown: file.metadata()?.is_file(),
        counter: None,
    };
    let mut out = BufWriter::with_capacity(1 << 16, counted);
    write(&mut out)?;
    Ok(out.flush()?)
}

/// Writes through a handle of its own: the standard one searches all output for line ends.
pub(super) fn write_to_stdout<E: From<io::Error>>(
    write: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    write_buffered(
        &File::from(io::stdout().as_fd().try_clone_to_owned()?),
        write,
    )
}

/// Writes a file beside `path`, and moves it into place only when it is whole and on disk.
///
/// A link is followed and an existing file keeps its permissions. A device or a pipe, which
/// cannot be replaced, is written directly.
pub fn write_atomically<E: From<io::Error>>(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    let Some(draft) = draft(path)? else {
        return write_buffered(&OpenOptions::new().append(true).open(path)?, write);
    };
    write_buffered(&draft.file, write)?;
    Ok(draft.finish()?)
}

/// Whether `path` could be written.
pub(super) fn check(path: &Path) -> io::Result<()> {
    draft(path).map(drop)
}

/// A draft for the file that `path` leads to, or `None` for a device or a pipe.
fn draft(path: &Path) -> io::Result<Option<Draft>> {
    let existing = fs::metadata(path).ok();
    let is_open_stream = path.starts_with("/dev/fd") || path == Path::new("/dev/stdout");
    match &existing {
        Some(folder) if folder.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Some(special) if !special.is_file() || is_open_stream => return Ok(None),
        Some(file) if file.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    let draft = Draft::new(fs::canonicalize(path).unwrap_or_else(|_| path.to_owned()))?;
    if let Some(file) = existing {
        draft.file.set_permissions(file.permissions())?;
    }
    Ok(Some(draft))
}
