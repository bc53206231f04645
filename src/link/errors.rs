//! Why a link is refused.

crate::error::kinds! {
    TOO_LONG "link-too-long": "A link holds at most {limit} characters, and this one needs {length}. Share the problem as a file.",
    CUT_SHORT "link-cut-short": "This link was cut short: it should finish with “&end”. Ask for the whole link.",
    DAMAGED "link-damaged": "This link is damaged at “{part}”.",
    CHANGED "link-changed": "This link has lost or changed a character on its way, so it would show another problem. Ask for it again. If you edited it yourself, delete “&v={checksum}” from it.",
    NEWER "link-newer": "This link has version {version}, and this page reads version 1. Open it in a newer copy of the page.",
    UNKNOWN_PRESET "link-unknown-preset": "There is no example named “{name}”.",
}
