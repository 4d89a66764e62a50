//! A new file that takes the place of another only when it is whole.

use std::fs::{File, Permissions};
use std::io;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use tempfile::{Builder, TempPath};

const PREFIX: &str = ".nsquares-";

/// A file beside its target. Where the system allows, it has no name until it is finished, so that
/// a killed run leaves nothing behind.
pub(super) struct Draft {
    pub(super) file: File,
    name: Option<TempPath>,
    target: PathBuf,
}

fn folder(target: &Path) -> &Path {
    target
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

impl Draft {
    pub(super) fn new(target: PathBuf) -> io::Result<Self> {
        if let Some(file) = unnamed::create(folder(&target)) {
            return Ok(Self {
                file,
                name: None,
                target,
            });
        }
        let named = Builder::new()
            .prefix(PREFIX)
            .permissions(Permissions::from_mode(0o666))
            .tempfile_in(folder(&target));
        // The name of the draft would only confuse the message.
        let (file, name) = named
            .map_err(|error| io::Error::from(error.kind()))?
            .into_parts();
        Ok(Self {
            file,
            name: Some(name),
            target,
        })
    }

    /// Puts it on disk, then in the place of its target.
    pub(super) fn finish(self) -> io::Result<()> {
        self.file.sync_data()?;
        let name = match self.name {
            Some(name) => name,
            None => Builder::new()
                .prefix(PREFIX)
                .make_in(folder(&self.target), |name| unnamed::link(&self.file, name))?
                .into_temp_path(),
        };
        Ok(name.persist(self.target)?)
    }
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::ffi::CString;
    use std::fs::{File, OpenOptions};
    use std::io;
    use std::os::fd::AsRawFd;
    use std::os::unix::ffi::OsStrExt;
    use std::os::unix::fs::OpenOptionsExt;
    use std::path::Path;

    fn handle(file: &File) -> String {
        format!("/proc/self/fd/{}", file.as_raw_fd())
    }

    pub fn create(folder: &Path) -> Option<File> {
        let file = OpenOptions::new()
            .write(true)
            .custom_flags(libc::O_TMPFILE)
            .open(folder)
            .ok()?;
        Path::new(&handle(&file)).exists().then_some(file)
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        let (from, to) = (
            CString::new(handle(file))?,
            CString::new(name.as_os_str().as_bytes())?,
        );
        // SAFETY: both paths are valid C strings that outlive the call.
        match unsafe {
            libc::linkat(
                libc::AT_FDCWD,
                from.as_ptr(),
                libc::AT_FDCWD,
                to.as_ptr(),
                libc::AT_SYMLINK_FOLLOW,
            )
        } {
            0 => Ok(()),
            _ => Err(io::Error::last_os_error()),
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use std::{fs::File, io, path::Path};

    pub fn create(_: &Path) -> Option<File> {
        None
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
