//! A model as LADR's programs pass it on, and how to find each one in their output.

use lontra::check::Table;
use lontra::logic::Symbols;
use lontra::platform::ProcessorTime;
use lontra::problem::{Model, SymbolKind};
use lontra::syntax::Span;
use lontra::syntax::prover9::Printer;
use lontra::{Diagnostic, Source};

/// Only a domain of one element has room for more, and some forms take the square of this to write.
const MOST_ARGUMENTS: u32 = 1000;

/// `interpretation(SIZE, [COMMENTS], [TABLES]).`
pub struct Interpretation {
    pub size: usize,
    /// Such as `number=1`, in their two parts.
    pub comments: Vec<(String, String)>,
    pub tables: Vec<Table>,
}

impl Interpretation {
    /// The model with this number in a run, with its tables in Mace4's order.
    pub fn of(model: &Model, number: u64, printer: &Printer, symbols: &Symbols) -> Interpretation {
        let tables = model.tables.iter().map(|table| Table {
            name: printer.name(table.symbol, symbols),
            arity: table.arity,
            is_predicate: table.kind == SymbolKind::Predicate,
            values: table.values.clone(),
        });
        let mut tables: Vec<Table> = tables.collect();
        tables.sort_by(|a, b| {
            (a.is_predicate, a.arity, &a.name).cmp(&(b.is_predicate, b.arity, &b.name))
        });
        let comments = [("number", number), ("seconds", ProcessorTime::now().user.as_secs())];
        let comments = comments.map(|(name, value)| (name.to_owned(), value.to_string())).into();
        Interpretation { size: model.size, comments, tables }
    }

    /// All that start a line of the text. Those in the section that repeats an input do not count.
    pub fn all_in(source: &Source) -> Result<Vec<Interpretation>, Diagnostic> {
        let (mut found, mut cursor) = (Vec::new(), Cursor { source, at: 0 });
        let mut is_in_echo = false;
        while let Some(line) = cursor.rest().split_inclusive('\n').next() {
            is_in_echo = super::sections::title(line).map_or(is_in_echo, |title| title == "INPUT");
            let opening = line.trim_start().strip_prefix("interpretation");
            match !is_in_echo && opening.is_some_and(|rest| rest.trim_start().starts_with('(')) {
                true => found.push(cursor.interpretation()?),
                false => cursor.at += line.len(),
            }
        }
        Ok(found)
    }
}

/// The tables name any symbol, whatever operators were declared, so they are not read as terms.
struct Cursor<'a> {
    source: &'a Source,
    at: usize,
}

impl<'a> Cursor<'a> {
    fn rest(&self) -> &'a str {
        &self.source.text()[self.at..]
    }

    fn skip_blanks(&mut self) {
        loop {
            self.at = self.source.text().len() - self.rest().trim_start().len();
            if !self.rest().starts_with('%') {
                return;
            }
            self.at += self.rest().find('\n').unwrap_or(self.rest().len());
        }
    }

    fn error(&self, start: usize, message: String) -> Diagnostic {
        let help =
            "the form is `interpretation(2, [], [function(f(_), [1,0]), relation(p, [1])]).`";
        Diagnostic::error(message).at(self.source, Span::new(start, self.at)).with_help(help)
    }

    fn accept(&mut self, text: &str) -> bool {
        self.skip_blanks();
        let is_next = self.rest().starts_with(text);
        self.at += if is_next { text.len() } else { 0 };
        is_next
    }

    fn expect(&mut self, texts: &[&str]) -> Result<(), Diagnostic> {
        match texts.iter().find(|text| !self.accept(text)) {
            Some(text) => Err(self.error(self.at, format!("`{text}` is missing here"))),
            None => Ok(()),
        }
    }

    /// A quoted name, or all up to the next blank or delimiter.
    fn word(&mut self, delimiters: &str) -> &'a str {
        self.skip_blanks();
        let rest = self.rest();
        let length = match rest.strip_prefix('"').and_then(|inner| inner.find('"')) {
            Some(end) => end + 2,
            None => rest
                .find(|it: char| it.is_whitespace() || delimiters.contains(it))
                .unwrap_or(rest.len()),
        };
        self.at += length;
        &rest[..length]
    }

    fn number_below(&mut self, bound: usize) -> Result<u32, Diagnostic> {
        let word = self.word(",()[]");
        let number = word.parse().ok().filter(|&it: &u32| (it as usize) < bound);
        number.ok_or_else(|| {
            self.error(self.at - word.len(), format!("this is not a number below {bound}"))
        })
    }

    fn list<T>(
        &mut self,
        mut member: impl FnMut(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<Vec<T>, Diagnostic> {
        self.expect(&["["])?;
        let mut members = Vec::new();
        while !self.accept("]") {
            self.expect(if members.is_empty() { &[] } else { &[","] })?;
            members.push(member(self)?);
        }
        Ok(members)
    }

    fn interpretation(&mut self) -> Result<Interpretation, Diagnostic> {
        self.expect(&["interpretation", "("])?;
        let (start, size) = (self.at, self.number_below(1 << 24)? as usize);
        if size == 0 {
            return Err(self.error(start, "a domain has at least one element".to_owned()));
        }
        self.expect(&[","])?;
        let comments = self.list(|cursor| {
            let name = cursor.word(",]=").to_owned();
            Ok((name, if cursor.accept("=") { cursor.word(",]") } else { "" }.to_owned()))
        })?;
        self.expect(&[","])?;
        let tables = self.list(|cursor| cursor.table(size))?;
        self.expect(&[")", "."])?;
        Ok(Interpretation { size, comments, tables })
    }

    fn table(&mut self, size: usize) -> Result<Table, Diagnostic> {
        let is_predicate = self.accept("relation");
        self.expect(if is_predicate { &["("] } else { &["function", "("] })?;
        let (start, name, mut arity) = (self.at, self.word(",(").to_owned(), 0);
        if self.accept("(") {
            while arity == 0 || self.accept(",") {
                self.word(",)");
                arity += 1;
            }
            self.expect(&[")"])?;
        }
        if arity > MOST_ARGUMENTS {
            return Err(
                self.error(start, format!("a symbol can have at most {MOST_ARGUMENTS} arguments"))
            );
        }
        self.expect(&[","])?;
        let values =
            self.list(|cursor| cursor.number_below(if is_predicate { 2 } else { size }))?;
        if size.checked_pow(arity) != Some(values.len()) {
            let message = format!(
                "the table of `{name}` has {} entries, not {size} to the power {arity}",
                values.len()
            );
            return Err(self.error(start, message));
        }
        self.expect(&[")"])?;
        Ok(Table { name, arity: arity as usize, is_predicate, values })
    }
}
