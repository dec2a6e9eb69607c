//! Tells a compressed file by its first bytes, to name the cause when it cannot be read.

/// The first bytes of each kind, its name, and the command that unpacks it to standard output.
const KINDS: [(&[u8], &str, &str); 10] = [
    (b"\x1f\x8b", "gzip", "gzip -dc"),
    (b"\x1f\x9d", "compress", "gzip -dc"),
    (b"BZh", "bzip2", "bzip2 -dc"),
    (b"\xfd7zXZ\0", "xz", "xz -dc"),
    (b"\x5d\0\0", "lzma", "xz -dc"),
    (b"\x28\xb5\x2f\xfd", "zstd", "zstd -dc"),
    (b"\x04\x22\x4d\x18", "lz4", "lz4 -dc"),
    (b"LZIP\x01", "lzip", "lzip -dc"),
    (b"PK\x03\x04", "zip", "unzip -p"),
    (b"7z\xbc\xaf\x27\x1c", "7-Zip", "7z x -so"),
];

/// Why the input called `name` cannot be read, if it is packed.
pub fn explain(bytes: &[u8], name: &str) -> Option<String> {
    const TAR_MARK_OFFSET: usize = 257;
    // Some marks are letters, with which a mistyped formula could start.
    let is_binary =
        bytes.iter().take(512).any(|&byte| byte < b'\t') || str::from_utf8(bytes).is_err();
    if !is_binary {
        return None;
    }
    let (what, command) = match KINDS.iter().find(|(mark, ..)| bytes.starts_with(mark)) {
        Some(&(_, kind, command)) => (format!("compressed with {kind}"), command),
        None if bytes.get(TAR_MARK_OFFSET..)?.starts_with(b"ustar") => {
            ("a tar archive".into(), "tar -xOf")
        }
        None => return None,
    };
    let is_plain_word = name
        .chars()
        .all(|next| next.is_alphanumeric() || "/._-+".contains(next));
    let file = if is_plain_word { name } else { "FILE" };
    Some(format!(
        "cannot read {name}: it is {what}\nhint: unpack it into a pipe, and give `-` as the file: {command} {file} | sci-sat solve -"
    ))
}
