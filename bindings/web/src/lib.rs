//! The border between the page's script and the library.
//!
//! The script calls `reserve`, writes a message there, calls `serve`, and reads the reply at
//! `reply_start`. A message is a [`request::Request`] in JSON, a line end, and a file's bytes.

mod entry;
mod finding;
mod reading;
mod request;
mod session;

use std::cell::RefCell;
use std::panic::PanicHookInfo;

use serde_json::{Value, json};

use session::Session;

thread_local! {
    static MESSAGE: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    /// After a trap it holds the words of the panic, or nothing if memory ran out.
    static REPLY: RefCell<String> = const { RefCell::new(String::new()) };
    static SESSION: RefCell<Session> = RefCell::default();
}

#[unsafe(no_mangle)]
extern "C" fn start() {
    std::panic::set_hook(Box::new(|panic: &PanicHookInfo<'_>| {
        REPLY.set(panic.to_string());
    }));
}

#[unsafe(no_mangle)]
extern "C" fn reserve(length: usize) -> *mut u8 {
    REPLY.take();
    MESSAGE.set(vec![0; length]);
    MESSAGE.with_borrow_mut(Vec::as_mut_ptr)
}

#[unsafe(no_mangle)]
extern "C" fn serve() {
    let message: Vec<u8> = MESSAGE.take();
    let reply: Value = match SESSION.with_borrow_mut(|it: &mut Session| it.serve(&message)) {
        Ok(value) => json!({ "value": value }),
        Err(error) => json!({ "error": error.to_string() }),
    };
    REPLY.set(reply.to_string());
}

#[unsafe(no_mangle)]
extern "C" fn reply_start() -> *const u8 {
    REPLY.with_borrow(|reply: &String| reply.as_ptr())
}

#[unsafe(no_mangle)]
extern "C" fn reply_length() -> usize {
    REPLY.with_borrow(String::len)
}
