//! Text → a quantity. The readings are tried in turn, and the first that works stands:
//!
//! 1. a number that copying has broken ([`repairs`]);
//! 2. a formula in the grammar, unless a unit of the field's kind in it is also a parameter;
//! 3. a formula with one unit after it, unless that belongs to the last term of a sum;
//! 4. a pasted formula;
//! 5. a formula with units within it, if those work out.

use super::measures::former_unit;
use super::{Measurand, Quantity, Reader, repairs};
use crate::Note;
use crate::error::{Error, Kind, Result, Span};
use crate::formula::{Formula, MAX_LENGTH, Measure, differ, errors as formula_errors, typed};
use crate::problem::units::{self, Scale};
use crate::problem::{errors, notes};

/// The longest text after a formula that is tried as its unit. LaTeX's are long.
const LONGEST_UNIT: usize = 96;

struct Text<'a> {
    reader: Reader<'a>,
    text: &'a str,
    wanted: Measurand,
}

/// A formula, and the unit after it.
struct Cut<'a> {
    head: Formula,
    /// Where the unit starts, in bytes.
    at: usize,
    name: &'a str,
    measure: Measure,
    /// Whether the first release read both.
    is_former: bool,
}

pub fn read(reader: Reader, text: &str, wanted: Measurand) -> Result<Quantity> {
    if text.len() > 4 * MAX_LENGTH {
        return Formula::parse(text, reader.scope).map(Quantity::bare);
    }
    let text = Text { reader, text, wanted };
    text.repaired().map_or_else(|| text.as_typed(), Ok)
}

impl Quantity {
    fn with(mut self, note: Option<Note>) -> Quantity {
        self.formula.notes.extend(note);
        self
    }
}

impl<'a> Text<'a> {
    fn span(&self, start: usize, end: usize) -> Span {
        Span {
            start: typed::whole(&self.text[..start]).end,
            end: typed::whole(&self.text[..end]).end,
        }
    }

    fn about(&self, kind: &'static Kind, start: usize, end: usize) -> Error {
        typed::quoting(kind, self.text, self.span(start, end))
    }

    /// Whether no unit is so plainly the field's own that it wins over a name.
    fn is_open(&self) -> bool {
        [Measurand::ANY, Measurand::VALUE, Measurand::NUMBER].contains(&self.wanted)
    }

    fn repaired(&self) -> Option<Quantity> {
        let scope = self.reader.scope;
        let repair = repairs::find(self.text, !scope.defines("x"))?;
        let has_unit = !repair.unit.trim().is_empty();
        // In a formula of position or time, a link may depend on the subtraction.
        match has_unit {
            true => self.reader.measure(&repair.unit, self.wanted).is_some(),
            false => !scope.has_variables(),
        }
        .then_some(())?;
        let end = self.text.len() - repair.unit.len();
        let was_read = Formula::plain(&self.text[..end], scope).is_ok();
        let meant = repair.text[..repair.text.len() - repair.unit.len()].trim();
        if repair.is_doubtful && was_read {
            let kind = if meant.contains('/') {
                &notes::MIXED_NUMBER
            } else {
                &crate::formula::notes::LOST_SUPERSCRIPT
            };
            let note = self.about(kind, 0, end).suggesting(repair.text.clone());
            return Some(self.as_typed().ok()?.with(Some(note)));
        }
        let mut quantity = Text { text: &repair.text, ..*self }.as_typed().ok()?;
        let others = std::mem::take(&mut quantity.formula.notes);
        quantity.formula.notes.extend(others.into_iter().map(Note::unplaced));
        let note = self.about(&notes::READ_AS, 0, end).with("meant", meant);
        Some(quantity.with(was_read.then(|| note.suggesting(repair.text.clone()))))
    }

    fn as_typed(&self) -> Result<Quantity> {
        let scope = self.reader.scope;
        if let Ok(formula) = Formula::plain(self.text, scope) {
            return self.whole(formula);
        }
        if let Some(cut) = self.cut(self.wanted) {
            return self.with_last_unit(cut);
        }
        let has_angles = ["sin", "cos", "tan", "theta", "θ"]
            .iter()
            .any(|word| self.text.to_lowercase().contains(word));
        let has_degrees = !has_angles && units::tidied(self.text).contains('°');
        let fault = match Formula::pasted(self.text, scope, None) {
            Ok(_) if has_degrees && ![Measurand::NUMBER, Measurand::ANY].contains(&self.wanted) => {
                self.about(&formula_errors::UNEXPECTED, 0, self.text.len())
            }
            Ok(formula) => {
                let is_doubtful = has_degrees && self.wanted == Measurand::ANY;
                let note =
                    is_doubtful.then(|| self.about(&notes::RADIANS, 0, self.text.len()).noted());
                return Ok(self.converted(formula)?.0.with(note));
            }
            Err(fault) => fault,
        };
        self.with_inner_units().ok_or_else(|| self.refusal(fault))
    }

    /// `formula` in the problem's units, and whether its own work out.
    fn converted(&self, formula: Formula) -> Result<(Quantity, bool)> {
        let Reader { units, scope } = self.reader;
        if self.wanted != Measurand::ANY && !formula.has_units(scope) {
            return Ok((Quantity::bare(formula), true));
        }
        let is_number = formula.is_number();
        let own = formula.converted(
            self.text,
            scope,
            units.system(),
            self.wanted.powers.map(Into::into),
        )?;
        let quantity = match is_number {
            true => Quantity::bare(own.formula),
            false => {
                Quantity { formula: own.formula, measure: self.reader.derived(own.dimensions) }
            }
        };
        Ok((quantity, own.works_out))
    }

    /// A formula in the grammar, where a name may also be a unit.
    fn whole(&self, formula: Formula) -> Result<Quantity> {
        let Some((start, end)) = self.reader.unit_like_name(self.text, self.wanted) else {
            return Ok(self.converted(formula)?.0);
        };
        let is_open = self.is_open();
        if !is_open
            && let Some(quantity) =
                self.with_inner_units().filter(|own| own.formula.has_typed_unit())
        {
            return Ok(quantity.with(Some(self.about(&notes::UNIT_WINS, start, end).noted())));
        }
        let (name, before) = (&self.text[start..end], &self.text[..start]);
        if is_open
            && before.ends_with('[')
            && let Some(cut) = self.cut(self.wanted)
        {
            return self.with_last_unit(Cut { is_former: false, ..cut });
        }
        // Few would think of years, days or grams on seeing `2 a`, `2 d` or `2 g`.
        let is_doubtful = is_open
            && end == self.text.len()
            && before.ends_with(' ')
            && !["a", "y", "d", "g", "C", "F"].contains(&name)
            && self.reader.measure(name, self.wanted).is_some();
        let note =
            || self.about(&notes::NAME_WINS, start, end).suggesting(format!("{before}[{name}]"));
        Ok(self.converted(formula)?.0.with(is_doubtful.then(note)))
    }

    /// Where a unit could start, longest first.
    fn starts(&self) -> impl Iterator<Item = usize> {
        let starts = Vec::from_iter(self.text.char_indices().rev().take(LONGEST_UNIT));
        let text = self.text;
        let can_start = move |&(at, first): &(usize, char)| {
            let before = text[..at].chars().next_back().unwrap_or('a');
            let is_in_word =
                before.is_alphabetic() && (first.is_alphanumeric() || first == '/' || at == 0);
            !first.is_whitespace() && !is_in_word && (!first.is_numeric() || before.is_whitespace())
        };
        starts.into_iter().rev().filter(can_start).map(|(at, _)| at)
    }

    /// The longest unit of the kind `wanted` that a formula stands before.
    fn cut(&self, wanted: Measurand) -> Option<Cut<'a>> {
        let (text, scope, label) = (self.text, self.reader.scope, self.reader.units.value.trim());
        let cut = |at: usize, is_plain: bool| {
            let (head, name) = text.split_at(at);
            let measure = self.reader.measure(name, wanted)?;
            let head = match is_plain {
                true => Formula::plain(head, scope).ok()?,
                false => Formula::pasted(head, scope, None).ok()?,
            };
            let is_former = is_plain && (former_unit(name).is_some() || name == label);
            let is_awaited = scope.awaits(name.trim_matches(|c: char| !c.is_alphabetic()));
            // `2 H` is no hour, and `0.5 W` half the box's width.
            let is_size =
                name == "H" || name == "W" && head.constant().is_some_and(|share| share < 1.0);
            (!is_awaited || is_former && !is_size || name.starts_with('[')).then_some(Cut {
                head,
                at,
                name,
                measure,
                is_former,
            })
        };
        let before_label = text.strip_suffix(label).map(str::len).filter(|_| !label.is_empty());
        let is_open = [Measurand::ANY, Measurand::VALUE].contains(&wanted);
        let first = |is_plain| {
            before_label
                .filter(|_| is_open)
                .into_iter()
                .chain(self.starts())
                .find_map(|at| cut(at, is_plain))
        };
        first(true).or_else(|| first(false))
    }

    fn with_last_unit(&self, cut: Cut) -> Result<Quantity> {
        let note = self.note_on_unit(&cut);
        let Cut { mut head, at, name, mut measure, is_former } = cut;
        let ends_in_number = self.text[..at].trim_end().ends_with(|c: char| c.is_numeric());
        let changes =
            measure.size != 1.0 || measure.offset != 0.0 || head.has_units(self.reader.scope);
        if let Some(last) = head.last_term().filter(|_| ends_in_number && changes)
            && let Some(quantity) = self.with_inner_units()
        {
            let term = typed::brackets(last.to(typed::whole(self.text)));
            let own = self.about(&notes::OWN_TERM, at, self.text.len());
            let is_changed = is_former && measure.size != 1.0;
            return Ok(quantity
                .with(is_changed.then(|| own.suggesting(typed::edited(self.text, &term))))
                .with(note));
        }
        // `1 h 30 min`, beside a parameter h.
        if !self.is_open()
            && let Some((start, end)) = self.reader.unit_like_name(&self.text[..at], self.wanted)
            && let Some(quantity) = self.with_inner_units()
        {
            return Ok(quantity.with(Some(self.about(&notes::UNIT_WINS, start, end).noted())));
        }
        head.notes = head.notes.into_iter().map(|note| note.followed_by(name)).collect();
        if is_former && name != self.reader.units.value.trim() {
            measure.former_value =
                head.constant().zip(self.reader.former_size(name)).map(|(a, b)| a * b);
        }
        let formula = match head.has_units(self.reader.scope) {
            // The head holds temperatures already, and the label only repeats their unit.
            true if measure.offset == 0.0
                && measure.size == 1.0
                && self.wanted == Measurand::VALUE =>
            {
                self.converted(head)?.0.formula
            }
            true => self.converted(head.measured(measure.clone(), self.reader.scope)?)?.0.formula,
            false if measure.offset != 0.0 => head.measured(measure.clone(), self.reader.scope)?,
            false => head.scaled(measure.size),
        };
        Ok(Quantity { formula, measure }.with(note))
    }

    fn note_on_unit(&self, Cut { at, name, measure, is_former, .. }: &Cut) -> Option<Note> {
        let about = |kind| self.about(kind, *at, self.text.len());
        let units = self.reader.units;
        if let Some(scale) = Scale::named(&measure.unit).filter(|_| units.value.trim().is_empty()) {
            return Some(notes::NO_SCALE.error().with("unit", scale.symbol).noted());
        }
        let (former, now) =
            (former_unit(name).filter(|_| *is_former)?, units::read(name, self.wanted.powers)?);
        if self.reader.scope.awaits(name) {
            let suggestion = format!("{}*{name}", self.text[..*at].trim_end());
            let note = about(&notes::UNIT_WINS);
            return Some(if ["a", "y", "d", "g", "C", "F"].contains(name) {
                note.suggesting(suggestion)
            } else {
                note.noted()
            });
        }
        match former.powers == now.powers && differ(former.size, now.size) {
            true => Some(about(&notes::PREFIX).noted()),
            false => name
                .to_lowercase()
                .contains("cal")
                .then(|| about(&notes::CALORIE).noted())
                .filter(|_| now.powers[2] != 0 || now.powers[0] == 2),
        }
    }

    fn with_inner_units(&self) -> Option<Quantity> {
        let Text { reader, wanted, .. } = *self;
        let is_open = self.is_open();
        let scales = std::cell::RefCell::new(Vec::new());
        let find = |name: &str, is_also_name: bool| {
            let is_exact = units::is_unit(name);
            let is_label = name == reader.units.value.trim() || name == "°";
            let own = reader.measure(name, wanted).filter(|_| !(is_also_name && is_open));
            let other = || reader.measure(name, Measurand::ANY).filter(|_| !is_also_name);
            let measure = (is_exact || is_label).then(|| own.or_else(other))??;
            scales.borrow_mut().extend(Scale::named(&measure.unit));
            Some(measure)
        };
        let formula = Formula::pasted(self.text, reader.scope, Some(&find)).ok()?;
        let (mut quantity, works_out) = self.converted(formula).ok()?;
        let scales = scales.take();
        if reader.units.scale().is_none() && !scales.is_empty() {
            (reader.units.value.trim().is_empty() || wanted != Measurand::VALUE).then_some(())?;
            let note = |scale: &Scale| notes::NO_SCALE.error().with("unit", scale.symbol).noted();
            quantity.formula.notes.extend(scales.iter().take(4).map(note));
        }
        works_out.then_some(quantity)
    }

    /// Why no reading works. `fault` is that of the text as a formula.
    fn refusal(&self, fault: Error) -> Error {
        let is_name = [&formula_errors::UNKNOWN_NAME, &formula_errors::MISSPELT_NAME];
        let is_open = self.is_open() || self.wanted == Measurand::SOURCE;
        let example = match self.reader.units.value.trim() {
            label if self.wanted == Measurand::VALUE && !label.is_empty() => label,
            _ => self.wanted.example,
        };
        let refuse = |kind: &'static Kind, at: usize| {
            let error = kind.error().with("unit", &self.text[at..]).with("example", example);
            error.at(self.span(at, self.text.len()))
        };
        // A lone letter in a formula is more likely a parameter that is still to be defined.
        if let Some(cut) = self.cut(Measurand::ANY).filter(|cut| units::is_unit(cut.name))
            && self.wanted != Measurand::NUMBER
            && (!is_open || cut.name.chars().count() > 1)
        {
            return refuse(&errors::WRONG_UNIT, cut.at);
        }
        let is_numeral = |c: char| c.is_numeric() || ".,+-−eE ×*^⁻".contains(c);
        let unit = self
            .text
            .char_indices()
            .find(|&(at, c)| !is_numeral(c) || c.is_alphabetic() && self.text[..at].ends_with(' '));
        match unit {
            Some((at, first))
                if !is_open
                    && first.is_alphabetic()
                    && is_name.contains(&fault.kind())
                    && !self.text[at..].contains(['+', '('].as_slice())
                        | self.text[at..].contains("/(")
                    && Formula::parse(&self.text[..at], self.reader.scope).is_ok() =>
            {
                refuse(&errors::UNKNOWN_UNIT, at)
            }
            _ => fault,
        }
    }
}
