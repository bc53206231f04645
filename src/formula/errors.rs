//! Why a formula cannot be read.

crate::error::kinds! {
    EMPTY "formula-empty": "it is empty; type a number or a formula",
    TOO_LONG "formula-too-long": "the formula is longer than the limit of {limit} characters",
    TOO_DEEP "formula-too-deep": "the formula is nested deeper than the limit of {limit} levels",
    TOO_COSTLY "formula-too-costly": "the formula takes more work than the limit of {limit} operations",
    TOO_TANGLED "formula-too-tangled": "these functions are nested too deeply to be written out",
    TWO_READINGS "two-readings": "“{text}” could be {first} or {second}; write one of those",
    UNEXPECTED "unexpected": "“{text}” is not expected here",
    DECIMAL_COMMA "decimal-comma": "a comma cannot stand in a number; write decimals with a point, and no thousands separator",
    UNFINISHED "unfinished": "the formula ends too soon: something must follow “{text}”",
    UNCLOSED "unclosed": "the bracket “{text}” is never closed",
    UNKNOWN_NAME "unknown-name": "the name “{name}” is unknown; this field knows {known}",
    MISSPELT_NAME "misspelt-name": "the name “{name}” is unknown; did you mean “{nearest}”?",
    NEEDS_BRACKETS "needs-brackets": "put brackets round the argument of {name}, to show where it ends",
    ARGUMENT_COUNT "argument-count": "{name} takes {expected} argument(s), not {count}",
    WHOLE_ARGUMENT "whole-argument": "this argument of {name} must be a fixed whole number from {least} to {most}",
    MISPLACED_DELTA "misplaced-delta": "a point source must be a term of the form c·delta(x − a), with constant c and a",
}
