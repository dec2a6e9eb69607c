//! Modal logic as people write it.
