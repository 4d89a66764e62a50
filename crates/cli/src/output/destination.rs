//! Buffered writing to standard output, and to a file that is never left half written.

use std::fs::{self, File, OpenOptions, Permissions};
use std::io::{self, BufWriter, Write};
use std::os::fd::AsFd;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

fn write_buffered<E: From<io::Error>>(
    file: &File,
    write: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    let mut out = BufWriter::with_capacity(1 << 16, file);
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
    let Some((target, draft)) = draft(path)? else {
        return write_buffered(&OpenOptions::new().append(true).open(path)?, write);
    };
    write_buffered(draft.as_file(), write)?;
    draft.as_file().sync_data()?;
    draft.persist(target).map_err(|failed| failed.error)?;
    Ok(())
}

/// Whether `path` could be written.
pub(super) fn check(path: &Path) -> io::Result<()> {
    draft(path).map(drop)
}

/// The file that `path` leads to and a new one beside it, or `None` for a device or a pipe.
fn draft(path: &Path) -> io::Result<Option<(PathBuf, NamedTempFile)>> {
    let existing = fs::metadata(path).ok();
    match &existing {
        Some(folder) if folder.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Some(special)
            if !special.is_file()
                || path.starts_with("/dev/fd")
                || path == Path::new("/dev/stdout") =>
        {
            return Ok(None);
        }
        Some(file) if file.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = target
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let draft = tempfile::Builder::new()
        .prefix(".nsquares-")
        .permissions(Permissions::from_mode(0o666))
        .tempfile_in(folder);
    // The name of the draft would only confuse the message.
    let draft = draft.map_err(|error| io::Error::from(error.kind()))?;
    if let Some(file) = existing {
        draft.as_file().set_permissions(file.permissions())?;
    }
    Ok(Some((target, draft)))
}
