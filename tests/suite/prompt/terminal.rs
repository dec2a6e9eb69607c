//! A user at a pseudo-terminal, who waits for what the screen shows.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crate::support::*;

/// Only a test that has failed waits this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Terminal {
    pub folder: tempfile::TempDir,
    script: Child,
    screen: Receiver<u8>,
    is_dumb: bool,
}

impl Terminal {
    pub fn open(arguments: &str) -> Self {
        Self::of_kind("xterm", arguments)
    }

    pub fn of_kind(kind: &str, arguments: &str) -> Self {
        Self::with_variables("", kind, arguments)
    }

    pub fn with_variables(variables: &str, kind: &str, arguments: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let program = format!(
            "echo $$ > pid; exec env --default-signal {variables} \"$PROGRAM\" {arguments}"
        );
        // The shell outlives the program, to see the modes that it leaves.
        let session = format!(
            "ulimit -c 0; trap : INT QUIT; stty -g > before; sh -c '{program}'; \
             status=$?; stty -g > after; echo ended; exit $status"
        );
        let mut script = Command::new("script")
            .args(["-qec", &session, "/dev/null"])
            .envs([("TERM", kind), ("NO_COLOR", "1"), ("SHELL", "/bin/sh")])
            .env("PROGRAM", env!("CARGO_BIN_EXE_sci-sat"))
            .env("HOME", folder.path())
            .current_dir(&folder)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let output = std::io::BufReader::new(script.stdout.take().unwrap());
        let (sender, screen) = mpsc::channel();
        std::thread::spawn(move || {
            let mut bytes = output.bytes().map_while(Result::ok);
            bytes.try_for_each(|byte| sender.send(byte))
        });
        let mut terminal = Self {
            folder,
            script,
            screen,
            is_dumb: kind == "dumb",
        };
        terminal.until("sci> ");
        terminal
    }

    pub fn press(&mut self, keys: impl AsRef<[u8]>) {
        let keyboard = self.script.stdin.as_mut().unwrap();
        keyboard.write_all(keys.as_ref()).unwrap();
    }

    /// The new text on the screen, up to the end of `awaited`.
    #[track_caller]
    pub fn until(&mut self, awaited: &str) -> String {
        let mut seen = Vec::new();
        while !seen.ends_with(awaited.as_bytes()) {
            match self.screen.recv_timeout(PATIENCE) {
                Ok(byte) => seen.push(byte),
                Err(_) => panic!("no {awaited:?} in {:?}", String::from_utf8_lossy(&seen)),
            }
        }
        String::from_utf8_lossy(&seen).replace('\r', "")
    }

    /// What is printed between the line that the keys end and the next prompt.
    #[track_caller]
    pub fn reply_to(&mut self, keys: &str) -> String {
        self.press(keys);
        self.until("\n");
        if self.is_dumb {
            return self.until("sci> ");
        }
        // The editor starts by turning on bracketed paste.
        let reply = self.until("\x1b[?2004h");
        self.until("> ");
        reply.replace("\x1b[?2004h", "")
    }

    #[track_caller]
    pub fn enter(&mut self, line: &str) -> String {
        self.reply_to(&format!("{line}\r"))
    }

    #[track_caller]
    pub fn expect(&mut self, line: &str, part: &str) {
        assert_has(&self.enter(line), part);
    }

    pub fn shell(&self, script: &str) -> String {
        shell(self.folder.path(), script).out
    }

    /// The exit status, once the program has ended and left the terminal as it found it.
    #[track_caller]
    pub fn status(&mut self) -> i32 {
        let screen = self.until("ended\r\n");
        assert!(screen.rfind("\x1b[?2004h") <= screen.rfind("\x1b[?2004l"));
        assert_eq!(self.shell("cat before"), self.shell("cat after"));
        self.script.wait().unwrap().code().unwrap()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.script.kill();
        let _ = self.script.wait();
    }
}
