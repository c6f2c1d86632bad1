//! All that an input says beside its statements.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use lontra_extend::profile::Origin;
use lontra_logic::{ClauseBuf, Proof, Sym, Symbols};
use lontra_problem::options::InputLanguage;
use lontra_problem::weight::WeightRules;
use lontra_problem::{Flag, List, Options, Param, Problem, ProblemClause, Setting};
use lontra_syntax::prover9::{
    Contents, Document, Evaluation, Grammar, Mode, Note, Printer, Program,
};
use lontra_syntax::tptp::{Formula, Role, Statement};
use lontra_syntax::{Diagnostic, Notation, Source};
use rustc_hash::FxHashMap;

use super::goals::Goals;
use super::order::Order;
use super::settings::Settings;
use super::values::Values;
use super::weights;

/// The lists of terms that have no counterpart.
const IDLE_LISTS: [&str; 6] =
    ["actions", "interpretations", "given_selection", "keep", "delete", "resonators"];

/// A step of the model finder takes about a millisecond.
const STEPS_UNDER_LIMITS: u64 = 400;

/// What a job remembers of an input in the language of Prover9 and Mace4.
#[derive(Debug)]
pub struct Prover9Input {
    values: Values,
    settings: Vec<(Setting, Origin)>,
    has_strategy: bool,
    mode: Mode,
    grammar: Arc<Grammar>,
    echo: String,
    /// By the name of each statement, its number and how it was written.
    notes: HashMap<Box<str>, (usize, Note)>,
    goals: Goals,
    texts: Arc<FxHashMap<Box<str>, String>>,
    hints: Vec<ClauseBuf>,
    evaluables: Vec<(Sym, Sym)>,
    weight_rules: Option<Arc<WeightRules>>,
    order: Order,
}

/// An input that was read without error.
pub(crate) struct Read {
    pub input: Prover9Input,
    pub statements: Vec<Statement>,
    pub symbols: Symbols,
    pub warnings: Vec<Diagnostic>,
}

/// The command of an input that gives its symbols a meaning in finite models only, if it has one.
fn finite_meaning(document: &Document) -> Option<Diagnostic> {
    let names = ["arithmetic", "integer_ring", "order_domain"];
    let command = document.directives.iter().find(|it| it.is_set && names.contains(&&*it.name))?;
    let error = Diagnostic::error(format!(
        "`{}` is for finite models, and no proof can use it",
        command.name
    ));
    let help = "run `mace4` or `lontra models`, or put it between `if(Mace4).` and `end_if.`";
    Some(error.at(&command.place.0, command.place.1).with_help(help))
}

impl Prover9Input {
    /// Reads the sources as this program does. Without one they are for Prover9, unless they have a
    /// meaning only for Mace4. The `options` are those of the command line.
    pub(crate) fn read(
        sources: &[Source],
        asked: Option<Program>,
        options: &Options,
    ) -> Result<Read, Vec<Diagnostic>> {
        let mut program = asked.unwrap_or(Program::Prover9);
        let mut document = Document::read(sources, program);
        match finite_meaning(&document).filter(|_| program == Program::Prover9) {
            Some(error) if asked.is_some() => document.diagnostics.push(error),
            Some(_) => {
                (program, document) = (Program::Mace4, Document::read(sources, Program::Mace4))
            }
            None => {}
        }
        let (mut diagnostics, mut symbols) =
            (std::mem::take(&mut document.diagnostics), Symbols::new());
        let values = Values::of(&document.directives, program, &mut diagnostics);
        let evaluation = match (values.is_set("eval_rewrite"), values.is_set("arithmetic")) {
            (true, _) => Evaluation::Production,
            (_, true) => Evaluation::Arithmetic,
            _ => Evaluation::None,
        };
        let prolog_style_variables =
            options[Flag::PrologStyleVariables] || values.is_set("prolog_style_variables");
        let mode = Mode { prolog_style_variables, evaluation };
        let mut contents = Contents::of(&document, mode, &mut symbols);
        diagnostics.append(&mut contents.diagnostics);

        let mut has_strategy =
            values.is_cleared("auto_inference") || evaluation == Evaluation::Production;
        let (mut settings, goals) =
            (Settings::of(&values, has_strategy), Goals::of(&contents, &values, &symbols));
        if goals.proofs_per_search != 1.0 && program == Program::Prover9 {
            settings.param(
                Param::MaxProofs,
                goals.proofs_per_search,
                values.get("max_proofs").map_or(Origin::Default, |it| it.origin()),
            );
        }
        if finite_meaning(&document).is_some() {
            settings.flag(Flag::FindModels, true, Origin::Default);
            has_strategy = true;
        }
        let mut idle = [values.idle.clone(), settings.idle, contents.idle].concat();
        let unheeded: &[&str] = match (options[Flag::FindModels], options.language()) {
            (true, InputLanguage::Mace4) => &[],
            (true, _) => &["lnh", "print_models", "print_models_tabular"],
            (false, _) => &["lnh", "print_models", "print_models_tabular", "max_models"],
        };
        idle.extend(
            unheeded.iter().filter(|name| values.get(name).is_some()).map(|&name| name.to_owned()),
        );
        let mut order = read_order(&document, program, &mut idle, &mut diagnostics);
        order.has_multiset_status = values.word("order") == Some("rpo");
        let rules = document
            .items
            .iter()
            .filter(|it| !it.is_formula && &*it.list == "weights" && program == Program::Prover9);
        let weight_rules =
            weights::rules(rules, &values, mode, &mut symbols, &mut diagnostics).map(Arc::new);
        if diagnostics.iter().any(Diagnostic::is_error) {
            diagnostics
                .sort_by_key(|it| it.place.as_ref().map(|place| (place.file.clone(), place.line)));
            return Err(diagnostics);
        }
        diagnostics.extend(idle_warning(idle));

        let Contents { statements, mut notes, hints, evaluables, .. } = contents;
        for (statement, note) in
            statements.iter().zip(&mut notes).filter(|_| goals.answers_with_labels)
        {
            if note.answers.is_empty() && goals.denials.contains(&statement.name) {
                note.answers.extend(note.labels.first().cloned().map(Some));
            }
        }
        // Of several goals, each statement is the negation of what was written.
        let written =
            statements.iter().zip(&notes).filter(|(it, _)| it.role != Role::NegatedConjecture);
        let texts =
            Arc::new(written.map(|(it, note)| (it.name.clone(), note.text.clone())).collect());
        let notes = statements.iter().map(|it| it.name.clone()).zip((1..).zip(notes)).collect();
        let (Document { grammar, echo, .. }, settings) = (document, settings.list);
        let input = Prover9Input {
            values,
            settings,
            has_strategy,
            mode,
            grammar,
            echo,
            notes,
            goals,
            texts,
            hints,
            evaluables,
            weight_rules,
            order,
        };
        Ok(Read { input, statements, symbols, warnings: diagnostics })
    }

    /// Reads one more formula as a goal, with the operators and the variables of the input.
    pub(crate) fn read_goal(
        &self,
        goal: &Source,
        symbols: &mut Symbols,
    ) -> Result<Formula, Vec<Diagnostic>> {
        let text = goal.text().trim_end();
        let listed =
            format!("formulas(goals).\n{}.\nend_of_list.", text.strip_suffix('.').unwrap_or(text));
        let sources =
            [Source::new("commands", self.grammar_commands()), Source::new(goal.name(), listed)];
        let document = Document::read(&sources, Program::Prover9);
        let mut contents = Contents::of(&document, self.mode, symbols);
        let found = document.diagnostics.into_iter().chain(contents.diagnostics);
        let mut errors: Vec<Diagnostic> = found.filter(Diagnostic::is_error).collect();
        for place in errors.iter_mut().filter_map(|error| error.place.as_mut()) {
            place.line = (place.line - 1).max(1);
        }
        match contents.statements.pop() {
            _ if !errors.is_empty() => Err(errors),
            Some(only) if document.items.len() == 1 => Ok(only.formula),
            _ => Err(vec![Diagnostic::error("a goal is one formula").at(goal, goal.line_span(1))]),
        }
    }

    /// The commands of the input, without its lists. In the echo, an empty line precedes each list.
    fn grammar_commands(&self) -> String {
        let mut is_in_list = false;
        let is_command = |line: &&str| {
            let was_in_list = is_in_list;
            is_in_list = line.is_empty() || (is_in_list && *line != "end_of_list.");
            !was_in_list && !is_in_list
        };
        self.echo.lines().filter(is_command).collect::<Vec<_>>().join("\n")
    }

    /// Lontra's settings for the options of the input, in order.
    pub(crate) fn settings(&self) -> &[(Setting, Origin)] {
        &self.settings
    }

    /// Whether the input chooses its own inference rules, so that the portfolio does not run.
    pub(crate) fn has_strategy(&self) -> bool {
        self.has_strategy
    }

    /// How many steps the model finder gets in a slice, if they are limited. An input that discards
    /// clauses expects its search to run out of them, and the finder must not keep it waiting then.
    pub(crate) fn steps_for_models(&self) -> Option<u64> {
        let limits = ["max_weight", "max_literals", "max_vars", "max_depth"];
        limits
            .iter()
            .any(|it| self.values.number(it).is_some_and(|limit| limit >= 0.0))
            .then_some(STEPS_UNDER_LIMITS)
    }

    /// Gives the problem of the statements what else the input has for it.
    pub(crate) fn furnish(&self, problem: &mut Problem) {
        self.hints.iter().for_each(|hint| problem.add_hint(hint.clone()));
        problem.made_evaluable.extend_from_slice(&self.evaluables);
        problem.weight_rules.clone_from(&self.weight_rules);
        problem.statement_texts = self.texts.clone();
        problem.has_mace4_arithmetic = self.mode.evaluation == Evaluation::Arithmetic;
        self.order.apply(problem);
        let origins = if self.has_strategy { self.origins(problem) } else { HashMap::new() };
        let note = |index| origins.get(&index).map(|&(_, note)| note);
        let is_usable = |index, stated: &ProblemClause| {
            let (clause, is_listed) =
                (stated.clause.literals.as_clause(), note(index).is_some_and(|it| it.is_usable));
            let is_test = |sym| {
                self.evaluables.iter().any(|&(known, _)| known == sym)
                    || problem.symbols.name(sym).starts_with('$')
            };
            let has_test = clause
                .proper_literals(&problem.symbols)
                .filter_map(|it| it.atom().sym())
                .any(is_test);
            match self.mode.evaluation {
                // A given clause is evaluated. That must happen to each fact, but not to a test such as
                // `x == y` before its variables have values.
                Evaluation::Production => {
                    (is_listed || has_test)
                        && !clause.is_positive(&problem.symbols)
                        && !clause.is_ground()
                }
                _ => is_listed,
            }
        };
        let chosen: Vec<bool> =
            problem.list(List::Sos).map(|(index, stated)| is_usable(index, stated)).collect();
        let mut chosen = chosen.into_iter();
        problem.move_clauses(List::Sos, List::Usable, |_, _| chosen.next() == Some(true));
        let rules = (0..problem.clauses().len())
            .filter(|&index| note(index).is_some_and(|it| it.is_rewrite_rule));
        rules.for_each(|index| problem.make_demodulator(index));
    }

    /// The notation for the parts of Lontra that write terms in Otter's way.
    pub(crate) fn notation(&self) -> Notation {
        let mut notation = Notation::default();
        notation.operators = self.grammar.for_otter();
        notation
    }

    /// By the index of each clause that comes from the input, the number of its statement and how that
    /// was written.
    pub(crate) fn origins(&self, problem: &Problem) -> HashMap<usize, (usize, &Note)> {
        let mut origins = HashMap::new();
        for statement in problem.statements() {
            // A campaign may make a conjecture of an assumption, which is then no longer on its list.
            let written = self
                .notes
                .get(&*statement.name)
                .filter(|(_, note)| note.is_goal || !statement.is_conjecture);
            if let Some((number, note)) = written {
                origins.extend(statement.clauses.map(|index| (index, (*number, note))));
            }
        }
        origins
    }

    pub(crate) fn statement_count(&self) -> usize {
        self.notes.len()
    }

    /// The statements that are left to search on once these proofs are found, if there is a goal among them.
    pub(crate) fn remaining(
        &self,
        statements: &[Statement],
        problem: &Problem,
        proofs: &[Proof],
    ) -> Option<Vec<Statement>> {
        let origins = self.origins(problem);
        let inputs = proofs.iter().flat_map(|proof| &proof.steps).filter_map(|step| step.input);
        let used: HashSet<usize> =
            inputs.filter_map(|index| Some(origins.get(&index)?.0)).collect();
        let is_denial = |statement: &Statement| self.goals.denials.contains(&statement.name);
        let is_settled = |it: &Statement| {
            self.notes.get(&it.name).is_some_and(|(number, _)| used.contains(number))
                && is_denial(it)
        };
        let rest: Vec<Statement> =
            statements.iter().filter(|it| !is_settled(it)).cloned().collect();
        (rest.len() < statements.len() && rest.iter().any(is_denial)).then_some(rest)
    }

    /// How many goals are to be proved one after another, at most.
    pub fn rounds(&self) -> u64 {
        self.goals.rounds
    }

    /// The value that the input gives to a flag of [the table](super::reference), if any.
    pub fn flag(&self, name: &str) -> Option<bool> {
        self.values.flag(name)
    }

    /// Whether the output is to have statistics.
    pub fn wants_statistics(&self) -> bool {
        self.values.word("stats") != Some("none")
    }

    /// The input as it was understood, one statement to a line.
    pub fn echo(&self) -> &str {
        &self.echo
    }

    /// A printer with the operators of the input, for the symbols of a problem that was made of it.
    pub fn printer(&self, symbols: &Symbols) -> Printer {
        Printer::new(self.grammar.clone(), self.mode.prolog_style_variables, symbols)
    }
}

/// Reads what concerns the ordering, and notes the other commands and lists that have no effect.
fn read_order(
    document: &Document,
    program: Program,
    idle: &mut Vec<String>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Order {
    let (mut order, is_prover, mut refused) =
        (Order::default(), program == Program::Prover9, HashSet::new());
    for list in &document.symbol_lists {
        idle.extend((!is_prover || !order.add_command(list)).then(|| list.command.clone()));
    }
    for item in &document.items {
        match (item.is_formula, &*item.list) {
            (true, "hints") if !is_prover => idle.push("formulas(hints)".to_owned()),
            (true, _) | (false, "distinct") => {}
            (false, "weights") if is_prover => {}
            (false, "kbo_weights") if is_prover => {
                diagnostics.extend(order.add_kbo_weight(item).err())
            }
            (false, name) if !is_prover || IDLE_LISTS.contains(&name) => {
                idle.push(format!("list({name})"))
            }
            (false, name) if refused.insert(name) => {
                let help = format!("a list of formulas opens with `formulas({name}).`");
                diagnostics.push(item.error(
                    &item.tree,
                    format!("there is no list of terms named `{name}`"),
                    help,
                ));
            }
            (false, _) => {}
        }
    }
    order
}

/// The one warning about all that has no effect.
fn idle_warning(mut names: Vec<String>) -> Option<Diagnostic> {
    let mut seen = HashSet::new();
    names.retain(|name| seen.insert(name.clone()));
    let warning =
        Diagnostic::warning(format!("these have no effect in this run: {}", names.join(", ")));
    (!names.is_empty())
        .then(|| warning.with_help("`lontra options --prover9` says what each option becomes"))
}
