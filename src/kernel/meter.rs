//! Lets a caller end a check early. That gives no verdict, so a meter need not be trusted.

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cancelled")]
pub struct Stopped;

pub trait Meter {
    /// Counts so many small steps.
    fn spend(&self, steps: usize) -> Result<(), Stopped>;

    fn poll(&self) -> Result<(), Stopped> {
        self.spend(1)
    }
}
