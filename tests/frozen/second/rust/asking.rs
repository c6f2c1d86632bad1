//! Theories, questions and callbacks.

use std::sync::Arc;

use lontra::ask::{Answer, Question, Theory};
use lontra::extend::callbacks::{Callbacks, Callee, Caller, Data, Pick, Refusal, SosView};
use lontra::models::Finding;
use lontra::schedule::Limits;
use lontra::search::Hook;
use lontra::{Flag, Input, Setting, Source, Supplies};

struct Program;

impl Caller for Program {
    fn call(
        &self,
        callee: Callee,
        arguments: Vec<Data>,
        sos: Option<&mut SosView<'_>>,
    ) -> Result<Data, Refusal> {
        match (callee, &arguments[..], sos) {
            (Callee::Function(0), [Data::Term(term)], _) => {
                Ok(Data::Application("g".to_owned(), vec![Data::Term(term.args().remove(0))]))
            }
            (Callee::Queue(0) | Callee::Hook(Hook::Weight), [Data::Clause(clause)], _) => {
                clause.property("size").map(Data::Plain).map_err(Refusal::Failed)
            }
            (Callee::Hook(Hook::Select), [], Some(sos))
                if sos.waiting() > 0 && sos.given() < 100 =>
            {
                let best = sos.pick(&Pick::Best("small".to_owned())).map_err(Refusal::Failed)?;
                Ok(best.map_or(Data::NONE, Data::Clause))
            }
            _ => Err(Refusal::Stop("enough".to_owned())),
        }
    }
}

fn strategy(flag: Flag) -> Input {
    Input { settings: vec![Setting::Flag(flag, true)], replayable: true, ..Input::default() }
}

#[test]
fn a_theory_is_asked_with_callbacks() {
    let theory = Theory::open(Input::text("fof(a, axiom, p($turn(f(a)))).")).unwrap();
    let (mut callbacks, mut supplies) =
        (Callbacks::new("program", Arc::new(Program)), Supplies::default());
    callbacks.hooks = vec![Hook::Weight, Hook::Select];
    callbacks.functions.push(("$TURN".to_owned(), "term -> term".to_owned()));
    callbacks.queues.push("small".to_owned());
    supplies.callbacks = Some(callbacks);
    let goal = Source::new("goal", "p(g(a))");
    let question: Question =
        theory.question(Some(&goal), strategy(Flag::Superposition), supplies).unwrap();
    let answer: Answer = question.settle(Limits::default()).unwrap();
    assert!(theory.warnings().is_empty() && answer.conclusion().unwrap().is_proved());
    assert_eq!(
        (answer.document()["status"].as_str(), answer.check().unwrap().len()),
        (Some("Theorem"), 1)
    );
}

#[test]
fn a_question_is_stepped_or_given_to_the_finder() {
    let sources = Input::text("fof(a, axiom, p | q).").sources;
    let question = |input: Input| {
        Question::new(Input { sources: sources.clone(), ..input }, Supplies::default()).unwrap()
    };
    let (_, mut prover) =
        question(Input::default()).start(&[Setting::Flag(Flag::Superposition, true)]).unwrap();
    assert!(prover.run().proof().is_none());
    let (_, mut engine) =
        question(strategy(Flag::FindModels)).find_models(|request| request.first_size = 3).unwrap();
    let found =
        std::iter::repeat_with(|| engine.finder.step()).take(1000).find_map(
            |finding| match finding {
                Finding::Model(model) => Some(model.size),
                _ => None,
            },
        );
    assert_eq!(found, Some(3));
}
