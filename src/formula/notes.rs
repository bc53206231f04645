//! What may be doubted in a formula that has been read.

crate::error::kinds! {
    DIVISOR "doubt-divisor": "in “{text}”, only the first factor after the slash divides",
    EXPONENT "doubt-exponent": "in “{text}”, only the first factor after the caret is the exponent",
    ROOT "doubt-root": "in “{text}”, only the first factor is under the root",
    BARE_ARGUMENT "doubt-argument": "all of “{text}” is read as one function with its argument",
    LOST_SUPERSCRIPT "doubt-superscript": "“{text}” is read without a power, but may have lost a superscript",
    E_NOTATION "doubt-e": "in “{text}”, e is read as 2.718…, not as a power of ten",
    STEP "doubt-step": "in “{text}”, H is the body’s height, not the step function",
    X_FOR_TIMES "doubt-times": "in “{text}”, x is read as the position, not as a multiplication sign",
    ANGLE "doubt-angle": "the angle runs from 0 to 2π, but “{text}” seems meant for −π to π",
    EQUATION "doubt-equation": "“{text}” is read as the start of a comparison, which gives 0 or 1",
    BARS "doubt-bars": "the bars in “{text}” are read as an absolute value, not as “or”",
    COMMAS "doubt-commas": "the comma in “{text}” parts two arguments, and is not read as a decimal comma",
    LOGARITHM "doubt-logarithm": "“{text}” is read as the natural logarithm, though a spreadsheet’s is to base 10",
    MINUS "doubt-minus": "in “{text}” the power is taken before the minus sign, though a spreadsheet takes it after",
    SINC "doubt-sinc": "“{text}” is read as sin(x)/x, not as sin(πx)/(πx)",
    DIMENSIONS "doubt-dimensions": "the units in “{text}” do not work out, so it is taken as a plain number and not converted",
    CONVERTED "units-converted": "“{text}” is converted by the units of its parameters",
    COUNTS_AS "counts-as": "“{text}” counts as {value} in the problem’s units",
    AS_LEVEL "counts-as-temperature": "“{text}” counts as a temperature of {value} in the problem’s unit",
    AS_DIFFERENCE "counts-as-difference": "“{text}” counts as a temperature difference of {value} in the problem’s unit",
}
