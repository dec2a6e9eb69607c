//! Another program, which is stopped with all that it started when nobody waits for it any more.

use std::io;
use std::process::{Child, Command, ExitStatus};

pub use system::is_program;

pub struct Subprocess(Child);

impl Subprocess {
    pub fn start(command: Command) -> io::Result<Self> {
        system::spawn(command).map(Self)
    }

    /// `None` while it runs.
    pub fn status(&mut self) -> io::Result<Option<ExitStatus>> {
        self.0.try_wait()
    }
}

impl Drop for Subprocess {
    fn drop(&mut self) {
        // Once it has ended, its number may be another's.
        if matches!(self.status(), Ok(None)) && system::kill(&mut self.0).is_ok() {
            let _ = self.0.wait();
        }
    }
}

#[cfg(unix)]
mod system {
    use std::fs::Metadata;
    use std::io;
    use std::os::unix::fs::PermissionsExt;
    use std::os::unix::process::CommandExt;
    use std::path::Path;
    use std::process::{Child, Command};

    use nix::sys::signal::{SigSet, SigmaskHow, Signal, killpg};
    use nix::unistd::Pid;

    pub fn is_program(path: &Path) -> bool {
        let can_run = |file: Metadata| file.is_file() && file.permissions().mode() & 0o111 != 0;
        path.metadata().is_ok_and(can_run)
    }

    /// It gets a group of its own, and none of the blocked signals that it would inherit.
    pub fn spawn(mut command: Command) -> io::Result<Child> {
        let blocked: SigSet = SigSet::empty().thread_swap_mask(SigmaskHow::SIG_SETMASK)?;
        let child: io::Result<Child> = command.process_group(0).spawn();
        blocked.thread_set_mask()?;
        child
    }

    pub fn kill(child: &mut Child) -> io::Result<()> {
        Ok(killpg(Pid::from_raw(child.id() as i32), Signal::SIGKILL)?)
    }
}

#[cfg(not(unix))]
mod system {
    use std::io;
    use std::path::Path;
    use std::process::{Child, Command};

    pub fn is_program(path: &Path) -> bool {
        path.is_file()
    }

    pub fn spawn(mut command: Command) -> io::Result<Child> {
        command.spawn()
    }

    pub fn kill(child: &mut Child) -> io::Result<()> {
        child.kill()
    }
}
