//! What is printed reads back equal, under any operator table.

use fastrand::Rng;
use lontra_logic::{Attribute, ClauseBuf, HintAttribute, InputClause, Sym, Symbols, TermBuf, Var};
use lontra_syntax::{Fixity, Notation, Operator, Printer, Source, read_clause};

use crate::support::printed;

const FUNCTIONS: &[&str] =
    &["+", "-", "*", "'", "~", "^", "o", "v", "|", "||", "=", "∘", "f", "'a b'"];
const CONSTANTS: &[&str] =
    &["a", "0", "7", "-1", "+02", "$nil", "\"s. t\"", "'%.'", "é", "all", "o", "~", "|"];

fn pick<'a>(random: &mut Rng, names: &[&'a str]) -> &'a str {
    names[random.usize(..names.len())]
}

fn notation(random: &mut Rng) -> Notation {
    let mut notation = Notation::default();
    notation.display_terms = random.u8(..10) == 0;
    for _ in 0..random.usize(..12) {
        let precedence = [300, 400, 400, 500, 500, 700, 790, 900][random.usize(..8)];
        let operator = Operator { precedence, fixity: Fixity::NAMED[random.usize(..7)].0 };
        // A prefix `'` would make `'a'` ambiguous.
        match pick(random, &FUNCTIONS[..12]) {
            "'" => notation.operators.declare("'", Operator { fixity: Fixity::Yf, ..operator }),
            name => notation.operators.declare(name, operator),
        }
    }
    notation
}

fn term(random: &mut Rng, symbols: &mut Symbols, depth: u32) -> TermBuf {
    let (name, arity) = match random.u8(..if depth == 0 { 2 } else { 12 }) {
        0 => return TermBuf::variable(Var(random.u32(..7))),
        1 => (pick(random, CONSTANTS), 0),
        2 => ("$cons", 2),
        3..7 => (pick(random, FUNCTIONS), 1),
        _ => (pick(random, FUNCTIONS), 2),
    };
    let arguments: Vec<_> = (0..arity).map(|_| term(random, symbols, depth - 1)).collect();
    // The language has no way to write a sign that is applied to a numeral.
    if let ("+" | "-", [argument]) = (name, &arguments[..])
        && argument.as_term().constant().and_then(Sym::as_small_integer).is_some()
    {
        return argument.clone();
    }
    TermBuf::apply(symbols.intern(name, arity), arguments.iter().map(TermBuf::as_term))
}

fn clause(random: &mut Rng, symbols: &mut Symbols) -> InputClause {
    let mut literals = ClauseBuf::new();
    for _ in 0..random.usize(1..4) {
        let sides = [0, 0].map(|_| {
            let depth = random.u32(..5);
            term(random, symbols, depth)
        });
        let predicate = symbols.intern(pick(random, &["=", "p", "->", "o", "*"]), 2);
        let atom = TermBuf::apply(predicate, sides.iter().map(TermBuf::as_term));
        literals.push(random.bool(), atom.as_term());
    }
    literals.renumber();
    let attributes =
        [Attribute::Label("\"a b\"".into()), Attribute::Hint(HintAttribute::BackWeight, -3)];
    InputClause {
        attributes: attributes[..random.usize(..6).saturating_sub(3)].to_vec(),
        ..literals.into()
    }
}

#[test]
fn special_constants_with_primes_do_not_quote_each_other() {
    let names = ["'", "''", "'''", "'||", "-'", "'+'", "a"];
    let (mut notation, mut symbols) = (Notation::default(), Symbols::new());
    for pair in names.iter().flat_map(|&first| names.map(|second| [first, "s", second, "t"])) {
        let arguments = pair.map(|name| TermBuf::apply(symbols.intern(name, 0), []));
        let atom = TermBuf::apply(symbols.intern("p", 4), arguments.iter().map(TermBuf::as_term));
        let mut literals = ClauseBuf::new();
        literals.push(true, atom.as_term());
        let clause = InputClause::from(literals);
        let text = printed(|out| Printer::new(&notation).input_clause(out, &symbols, &clause));
        let read = read_clause(&Source::new("printed", &text), &mut notation, &mut symbols);
        assert!(read == Ok(clause), "{text}");
    }
}

#[test]
fn printed_clauses_read_back_equal() {
    for seed in 0..200 {
        let (mut random, mut symbols) = (Rng::with_seed(seed), Symbols::new());
        let mut notation = notation(&mut random);
        let mut printer = Printer::new(&notation);
        for _ in 0..25 {
            let clause = clause(&mut random, &mut symbols);
            let text = printed(|out| printer.input_clause(out, &symbols, &clause));
            let read = read_clause(&Source::new("printed", &text), &mut notation, &mut symbols)
                .unwrap_or_else(|errors| panic!("seed {seed}: {}", errors[0]));
            let again = printed(|out| printer.input_clause(out, &symbols, &read));
            let read = InputClause { variable_names: Vec::new(), ..read };
            assert!(read == clause, "seed {seed}:\n{text}\nwas read as\n{again}");
        }
    }
}
