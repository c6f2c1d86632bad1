//! The option table: one line for each flag and parameter.
//!
//! A line gives the variant, the name, any [marks](Mark), the default or the range, the settings
//! that the option implies, and the help text.

use super::choices::{
    InputLanguage, KboWeighting, ModelSearchMethod, SelectionCondition, SelectionFunction,
    SizeFilter, SymbolOrder,
};

/// The largest value of a parameter.
pub const MAX: i32 = i32::MAX;

/// What the table says about every option.
#[derive(Clone, Copy, Debug)]
pub struct About {
    /// The name in input files, profiles and on the command line.
    pub name: &'static str,
    /// The heading under which the reference lists it.
    pub section: &'static str,
    /// What it does.
    pub help: &'static str,
    /// What changes with it: when a flag is set, or a parameter is assigned.
    pub implies: &'static [Setting],
}

/// What the table says about a parameter's values.
#[derive(Clone, Copy, Debug)]
pub struct Range {
    /// The value before any assignment.
    pub default: i32,
    /// The least value.
    pub min: i32,
    /// The greatest value.
    pub max: i32,
    /// If not empty, the names of the values 0, 1, 2, ...
    pub choices: &'static [&'static str],
}

/// A flag or a parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Name {
    /// A flag.
    Flag(Flag),
    /// A parameter.
    Param(Param),
}

/// An option with a value: one `set`, `clear` or `assign` command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// `set` or `clear`.
    Flag(Flag, bool),
    /// `assign`.
    Param(Param, i32),
}

/// What a line of the table can say about its option, after the name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mark {
    /// The flag turns on an inference rule.
    Rule,
    /// The option decides what the indexes hold, how terms are ordered or how the input is read, so
    /// a running search cannot change it.
    Fixed,
}

/// Declares an enum of options, with a table of what is known of each.
macro_rules! options {
    ($(#[$doc:meta])* $kind:ident, $getter:ident -> $values:ty; $($section:literal {
        $($variant:ident $name:literal $($mark:ident)* = $value:expr $(=> [$($implied:expr),*])?, $help:literal;)*
    })*) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $kind {
            $($(#[doc = $help] $variant,)*)*
        }

        impl $kind {
            /// All of them, in the order of the reference.
            pub const ALL: &[$kind] = &[$($($kind::$variant,)*)*];

            /// The name, help and implied settings.
            pub fn about(self) -> &'static About {
                static TABLE: &[About] = &[$($(About {
                    name: $name,
                    section: $section,
                    help: $help,
                    implies: &[$($($implied),*)?],
                },)*)*];
                &TABLE[self as usize]
            }

            /// What the table says about its value.
            pub fn $getter(self) -> $values {
                static TABLE: &[$values] = &[$($($value,)*)*];
                TABLE[self as usize]
            }

            pub(super) fn has(self, mark: Mark) -> bool {
                static TABLE: &[&[Mark]] = &[$($(&[$(Mark::$mark),*],)*)*];
                TABLE[self as usize].contains(&mark)
            }
        }
    };
}

const fn set(flag: Flag) -> Setting {
    Setting::Flag(flag, true)
}

const fn clear(flag: Flag) -> Setting {
    Setting::Flag(flag, false)
}

const fn assign(param: Param, value: i32) -> Setting {
    Setting::Param(param, value)
}

const fn number(default: i32, min: i32, max: i32) -> Range {
    Range { default, min, max, choices: &[] }
}

const fn choice(choices: &'static [&'static str]) -> Range {
    Range { default: 0, min: 0, max: choices.len() as i32 - 1, choices }
}

use Flag::*;
use Param::*;

options! {
    /// An option that is set or clear.
    Flag, default -> bool;
    "Inference rules" {
        BinaryRes "binary_res" Rule = false => [set(Factor), set(UnitDeletion)], "Infer by binary resolution.";
        HyperRes "hyper_res" Rule = false, "Infer by positive hyperresolution.";
        NegHyperRes "neg_hyper_res" Rule = false, "Infer by negative hyperresolution.";
        UrRes "ur_res" Rule = false, "Infer by unit-resulting resolution.";
        ParaInto "para_into" Rule Fixed = false, "Paramodulate into the given clause.";
        ParaFrom "para_from" Rule Fixed = false, "Paramodulate from the given clause.";
        DemodInf "demod_inf" Rule = false, "Process a copy of the given clause as if it were inferred.";
        Factor "factor" = false, "Factor each kept clause, and simplify new clauses by factoring. A clause then never subsumes a shorter one.";
    }
    "Resolution" {
        OrderHyper "order_hyper" = true, "In hyperresolution, a satellite resolves only on literals with its greatest predicate symbol.";
        UnitRes "unit_res" = false => [set(BinaryRes)], "In binary resolution, one parent must be a unit.";
        UrLast "ur_last" = false, "A UR-resolvent must come from the last literal of the nucleus.";
    }
    "Paramodulation" {
        ParaFromLeft "para_from_left" Fixed = true, "Paramodulate from left sides of equalities.";
        ParaFromRight "para_from_right" Fixed = true, "Paramodulate from right sides of equalities.";
        ParaIntoLeft "para_into_left" Fixed = true, "Paramodulate into left sides of equalities.";
        ParaIntoRight "para_into_right" Fixed = true, "Paramodulate into right sides of equalities.";
        ParaFromVars "para_from_vars" Fixed = false, "Paramodulate from a side that is a variable.";
        ParaIntoVars "para_into_vars" Fixed = false, "Paramodulate into variables.";
        ParaFromUnitsOnly "para_from_units_only" Fixed = false, "Paramodulate only from unit clauses.";
        ParaIntoUnitsOnly "para_into_units_only" Fixed = false, "Paramodulate only into unit clauses.";
        ParaSkipSkolem "para_skip_skolem" Fixed = false, "Do not paramodulate into the arguments of Skolem functions.";
        ParaOnesRule "para_ones_rule" Fixed = false, "Below the arguments of an atom, paramodulate only into first arguments.";
        ParaAll "para_all" = false => [clear(DetailedHistory)], "Replace every occurrence of the unified term at once.";
    }
    "Choosing the given clause" {
        SosQueue "sos_queue" = false, "Select the oldest clause of sos, which makes the search breadth first.";
        SosStack "sos_stack" = false, "Select the newest clause of sos, which makes the search depth first.";
        InputSosFirst "input_sos_first" Fixed = false, "Select the input clauses of sos before any derived clause.";
        InteractiveGiven "interactive_given" = false, "Ask at the terminal for each given clause.";
        PickLastLightest "pick_last_lightest" = false, "If several clauses are lightest, select the newest.";
        PickMidLightest "pick_mid_lightest" = false, "If several clauses are lightest, select the one of median age.";
        PickRandomLightest "pick_random_lightest" = false, "If several clauses are lightest, select one by a pseudo-random sequence that is the same in every run.";
    }
    "Processing new clauses" {
        UnitDeletion "unit_deletion" = false, "Remove literals whose negation is an instance of a unit in usable or sos.";
        BackUnitDeletion "back_unit_deletion" = false => [set(UnitDeletion)], "Resolve each new unit with the clauses that it can shorten.";
        ForSub "for_sub" = true, "Discard a new clause that a clause in usable, sos or passive subsumes.";
        BackSub "back_sub" = true, "Delete the clauses in usable and sos that a kept clause subsumes.";
        ForSubEquivalentsOnly "for_sub_equivalents_only" = false, "Discard a subsumed new clause only if it also subsumes its subsumer.";
        AncestorSubsume "ancestor_subsume" = false, "Of two clauses that subsume each other, prefer the one with the shorter proof.";
        ProofWeight "proof_weight" = false, "Measure a proof by the leaves of its tree instead of its steps for `ancestor_subsume`, and print that measure in the proof's heading.";
        SortLiterals "sort_literals" = false, "Sort the literals of new clauses: negative literals come first, and within each sign the answer literals come last.";
        Propositional "propositional" = false => [set(SortLiterals), set(ProcessInput)], "Sort literals in the order in which their predicates first appeared. Clauses of the passive list then subsume nothing.";
        DeleteIdenticalNestedSkolem "delete_identical_nested_skolem" = false, "Discard new clauses in which a Skolem function occurs below itself.";
        DiscardNonOrientableEq "discard_non_orientable_eq" = false, "With `order_eq`, discard new positive unit equalities that cannot be oriented.";
        DiscardXxResolvable "discard_xx_resolvable" = false, "Discard new nonunit clauses with a literal `x != t`, where `x` is not in `t`.";
        DiscardCommutativityConsequences "discard_commutativity_consequences" = false, "Discard unit equalities that would follow if all binary functions were commutative.";
    }
    "Weights" {
        AtomWtMaxArgs "atom_wt_max_args" = false, "An atom without a template weighs 1 more than its heaviest argument.";
        TermWtMaxArgs "term_wt_max_args" = false, "A term without a template weighs 1 more than its heaviest argument.";
        LiteralsWeighOne "literals_weigh_one" = false, "The weight of a clause is its number of literals.";
    }
    "Ordering and demodulation" {
        OrderEq "order_eq" = false, "Orient equalities with the greater side on the left.";
        Lrpo "lrpo" Fixed = false, "Compare terms by the lexicographic recursive path ordering instead of Otter's ad hoc ordering.";
        LexOrderVars "lex_order_vars" = false, "In the lexical order, variables are comparable and below all other terms.";
        SymbolElim "symbol_elim" = false, "In the ad hoc ordering, orient an equality so that it eliminates a function symbol.";
        EqUnitsBothWays "eq_units_both_ways" = false, "Also process the flipped copy of a unit equality that is not oriented.";
        DynamicDemod "dynamic_demod" = false => [set(OrderEq)], "Use kept unit equalities as demodulators if they meet the conditions of the term ordering.";
        DynamicDemodAll "dynamic_demod_all" = false => [set(DynamicDemod)], "In the ad hoc ordering, make a demodulator of every oriented equality whose right side has no variable that the left lacks.";
        DynamicDemodLexDep "dynamic_demod_lex_dep" = false, "Make demodulators of unoriented equalities too; they apply where the result is smaller.";
        BackDemod "back_demod" Fixed = false => [set(DynamicDemod)], "Rewrite usable, sos and the demodulators with each new demodulator.";
        DemodLinear "demod_linear" = false, "Of several demodulators that apply, use the oldest.";
        DemodOutIn "demod_out_in" = false, "Rewrite the leftmost outermost term first.";
        AnlEq "anl_eq" = false => [set(ParaFrom), set(ParaInto), set(ParaFromLeft), clear(ParaFromRight), set(ParaIntoLeft), clear(ParaIntoRight), set(ParaFromVars), set(EqUnitsBothWays), set(DynamicDemodAll), set(BackDemod), set(ProcessInput), set(Lrpo)], "The standard equational strategy, a form of Knuth-Bendix completion.";
        KnuthBendix "knuth_bendix" = false => [set(AnlEq)], "Another name for `anl_eq`.";
        Rewriter "rewriter" = false => [set(DemodInf), assign(MaxLevels, 1), clear(ForSub), clear(BackSub), assign(StatsLevel, 0)], "Only demodulate the clauses of sos.";
    }
    "The ordered calculus" {
        Superposition "superposition" Rule Fixed = false => [set(OrderedRes), set(EqualityRes), set(EqualityFactoring), set(OrderedRewriting)], "Infer by superposition. Together with the options that it implies, this is a complete calculus.";
        OrderedRes "ordered_res" Rule Fixed = false => [set(MultisetSub), set(ProcessInput)], "Infer by ordered resolution and factoring, on selected or maximal literals.";
        EqualityRes "equality_res" Rule Fixed = false, "Apply equality resolution, which removes `s != t` by unifying its sides, both as an inference rule and as a simplification. Also discard clauses that contain `t = t`.";
        EqualityFactoring "equality_factoring" Rule Fixed = false, "With `superposition`, infer by equality factoring.";
        ExtensionalityRes "extensionality_res" Fixed = false, "With `superposition`, also apply extensionality resolution: resolve a ground inequality with the literal `x = y` of a clause like the axiom of extensionality.";
        Kbo "kbo" Fixed = false => [clear(Lrpo)], "Compare terms by the Knuth-Bendix ordering. The options of this section use that ordering anyway, unless `lrpo` is set.";
        OrderByPredicate "order_by_predicate" Fixed = false, "For the ordered rules, compare atoms first by the precedence of their predicates.";
        OrderedRewriting "ordered_rewriting" Fixed = false => [set(OrderEq), set(ProcessInput), assign(DemodLimit, -1)], "Rewrite new and old clauses with every unit equality, in either direction, where the result is smaller. It replaces `dynamic_demod`.";
        AcRedundancy "ac_redundancy" = false => [set(OrderedRewriting)], "Discard equalities that follow from the laws of associativity and commutativity that have been kept.";
        MultisetSub "multiset_sub" Fixed = false, "Use multiset subsumption: different literals must map to different literals, and an equality also matches with its sides exchanged. It replaces Otter's variants of subsumption.";
        SubsumptionRes "subsumption_res" = false => [set(MultisetSub)], "Apply subsumption resolution: remove a literal if the clause would be subsumed with that literal negated.";
        FlattenGoal "flatten_goal" Fixed = false, "Define a new constant for each ground term in the equalities of the goal. Terms that occur in the goal then rewrite to constants, which directs the search towards the goal.";
        Condense "condense" = false, "Apply condensation: replace a new clause by a factor that subsumes it, as `factor` does.";
        Discount "discount" Fixed = false => [set(MultisetSub), set(OrderedRewriting)], "Use the DISCOUNT loop: clauses in sos (the passive set) are not indexed and simplify no other clause, and they are simplified again only when they are selected.";
        DeleteOrphans "delete_orphans" = false => [set(Discount)], "Discard a selected clause if one of its parents has been deleted.";
        DeferSubsumption "defer_subsumption" = false => [set(Discount)], "Until a clause is selected, only unit clauses are used to subsume or shorten it.";
        Avatar "avatar" Fixed = false => [set(Discount)], "Use AVATAR: split a selected clause into components that share no variable, and let a SAT solver choose which components to assume.";
        SplitAtOnce "split_at_once" = false => [set(Avatar)], "With `avatar`, split a clause as soon as it is kept, instead of when it is selected.";
    }
    "Queues of given clauses" {
        WeighRepeatsOnce "weigh_repeats_once" = false, "In refined weights, each repetition of a compound term within a clause weighs as one symbol.";
        HorizonFirst "horizon_first" = false, "Apply the test of `horizon` to a conclusion before it is simplified, as well as after.";
        WeighLargerSide "weigh_larger_side" = false, "In refined weights, `greater_side_percent` applies only to the larger side of an unoriented equality, instead of to both sides.";
    }
    "Hints" {
        KeepHintSubsumers "keep_hint_subsumers" = false, "Exempt from `max_weight` the clauses that subsume a hint.";
        KeepHintEquivalents "keep_hint_equivalents" = false, "Exempt from `max_weight` the clauses that are equivalent to a hint.";
        DegradeHints2 "degrade_hints2" = false, "Halve the added weight of a `hints2` hint each time it is matched.";
    }
    "The rule gL" {
        GeometricRule "geometric_rule" Rule = false, "Infer by gL from each given unit equality.";
        GeometricRewriteBefore "geometric_rewrite_before" = false, "Rewrite new clauses by gL before demodulation.";
        GeometricRewriteAfter "geometric_rewrite_after" = false, "Rewrite new clauses by gL after demodulation.";
        GlDemod "gl_demod" = false, "Keep each new clause without demodulating it, and also process a demodulated copy.";
    }
    "Linked UR-resolution" {
        LinkedUrRes "linked_ur_res" Rule = false, "Infer by linked UR-resolution.";
        LinkedUrTrace "linked_ur_trace" = false, "Print the steps of the linking.";
        LinkedSubUnitUsable "linked_sub_unit_usable" = false, "Prune intermediate units that a usable clause subsumes.";
        LinkedSubUnitSos "linked_sub_unit_sos" = false, "Prune intermediate units that a clause in sos subsumes.";
        LinkedUnitDel "linked_unit_del" = false, "Apply unit deletion to intermediate clauses.";
        LinkedTargetAll "linked_target_all" = false, "In the usable clauses that are read after this command, any literal can be the target, except those that an annotation lists.";
    }
    "Splitting" {
        SplitClause "split_clause" = false => [set(BackUnitDeletion), assign(Report, -1)], "From time to time, split into cases on a ground clause.";
        SplitAtom "split_atom" = false => [set(BackUnitDeletion), assign(Report, -1)], "From time to time, split into cases on a ground atom.";
        SplitWhenGiven "split_when_given" = false => [set(BackUnitDeletion), assign(Report, -1)], "Split on each eligible given clause.";
        SplitPos "split_pos" = false, "Split only on positive clauses.";
        SplitNeg "split_neg" = false, "Split only on negative clauses.";
        SplitNonhorn "split_nonhorn" = false, "Split only on non-Horn clauses.";
        SplitMinMax "split_min_max" = false, "No effect, as in Otter 3.3f, which splits on the lightest clause in any case.";
        SplitPopular "split_popular" = false, "Split on the atom that occurs in most clauses.";
    }
    "Input" {
        Auto "auto" = false => [set(Auto1)], "The autonomous mode: the same as `auto1`.";
        Auto1 "auto1" Fixed = false, "Choose the strategy by the shipped profile `auto1`.";
        Auto2 "auto2" Fixed = false, "Choose the strategy by the shipped profile `auto2`.";
        ProcessInput "process_input" Fixed = false, "Process the input clauses of usable and sos like inferred clauses, except that no limit discards them.";
        PrologStyleVariables "prolog_style_variables" = false, "Variables start with a capital or `_`, not with `u` to `z`.";
        InputSequent "input_sequent" = false, "Read clauses in sequent notation.";
        TptpEq "tptp_eq" Fixed = false, "The only equality predicate is `equal`.";
        SimplifyFol "simplify_fol" = true, "Simplify formulas propositionally during clausification.";
        DefinitionalCnf "definitional_cnf" Fixed = false, "Clausify formulas in Otter's language in the same way as TPTP formulas: with miniscoping, and with new predicates that name large subformulas.";
        FormulaHistory "formula_history" = false, "Number the formulas, and name them in the justifications of their clauses.";
        CheckArity "check_arity" = true, "Warn of a name that is used with several arities.";
        EchoIncludedFiles "echo_included_files" = true, "Echo included files like other input.";
    }
    "Preprocessing" {
        DropUnused "drop_unused" Fixed = false, "Remove from a TPTP problem what no proof can need: the unused directions of definitions, and the clauses with a pure predicate.";
        VarySlices "vary_slices" Fixed = false, "A schedule gives a slice another `random_seed` each time that it runs again. Under a time limit, a slice that has given up also gets two more turns.";
    }
    "Finite models" {
        FindModels "find_models" Fixed = false, "Look for a finite model, in place of the saturation search. This is how a profile schedules the model finder.";
        IntegerRing "integer_ring" Fixed = false, "In a model, `+`, `*`, `-` and `--` are the sum, product, negative and difference of the integers modulo its size.";
        OrderDomain "order_domain" Fixed = false, "In a model, `<` and `<=` are the order of the elements.";
    }
    "Output" {
        PrintGiven "print_given" = true, "Print each given clause.";
        PrintKept "print_kept" = true, "Print each kept clause.";
        PrintNewDemod "print_new_demod" = true, "Print each new demodulator.";
        PrintBackDemod "print_back_demod" = true, "Print each back demodulation.";
        PrintBackSub "print_back_sub" = true, "Print each back subsumption.";
        PrintProofs "print_proofs" = true, "Print each proof.";
        PrintListsAtEnd "print_lists_at_end" = false, "Print usable, sos and the demodulators at the end.";
        VeryVerbose "very_verbose" = false => [set(PrintKept)], "Print each generated clause and what becomes of it.";
        DetailedHistory "detailed_history" = true, "Justifications give the positions of unified literals and terms.";
        DemodHistory "demod_history" = true, "Justifications name the demodulators, and proofs include them.";
        OrderHistory "order_history" = false, "Justifications name the nucleus first, then the satellites in the order of its literals.";
        DisplayTerms "display_terms" = false, "Print terms in pure prefix form.";
        PrettyPrint "pretty_print" = false, "Print clauses indented over several lines.";
        BirdPrint "bird_print" = false, "Print the binary function `a` as application in combinatory logic.";
        OutputSequent "output_sequent" = false, "Print clauses in sequent notation.";
        BuildProofObject "build_proof_object" = false => [set(BuildProofObject1)], "Another name for `build_proof_object_1`.";
        BuildProofObject1 "build_proof_object_1" = false => [set(OrderHistory), set(DetailedHistory)], "Print a proof object of type 1 for each proof.";
        BuildProofObject2 "build_proof_object_2" = false => [set(OrderHistory), set(DetailedHistory)], "Print a proof object of type 2, Ivy's format, for each proof.";
        PrintProofAsHints "print_proof_as_hints" = false => [set(BuildProofObject1)], "Print each proof, step by step, as a list of hints.";
        Bell "bell" = true, "Ring the terminal's bell with notices on standard error.";
        Clocks "clocks" = false, "Add the time of each phase of the search to the statistics.";
        SigintInteract "sigint_interact" = true, "On a terminal, Ctrl-C starts the interactive mode.";
    }
    "Memory and indexes" {
        ControlMemory "control_memory" = false, "Lower `max_weight` automatically once a third of `max_mem` is used.";
        NoFapl "no_fapl" Fixed = false, "Hide stored positive literals from unit conflict, back subsumption and back unit deletion.";
        NoFanl "no_fanl" Fixed = false, "Hide stored negative literals from unit conflict, back subsumption and back unit deletion.";
        IndexForBackDemod "index_for_back_demod" Fixed = true, "With `back_demod`, `para_from` visits terms in the order in which they first occurred in a kept clause, instead of in a usable clause.";
        ForSubFpa "for_sub_fpa" Fixed = false, "In Otter this selects another index. Lontra copies only the side effects: forward subsumption looks inside `$IGNORE`, and does not use a clause whose first literal `no_fapl` or `no_fanl` hides; and linked UR-resolution does not test intermediate units for subsumption.";
        ReallyDeleteClauses "really_delete_clauses" = false, "Forget the subterms of deleted clauses, so that `para_from` treats them as new if they occur again. Unlike in Otter, proofs keep their deleted clauses.";
        FreeAllMem "free_all_mem" = false, "No effect: it tests Otter's allocator.";
    }
}

options! {
    /// An option with an integer value. Where the least value is -1, that means "no limit" or "off".
    Param, range -> Range;
    "Limits on the search" {
        MaxGiven "max_given" = number(-1, -1, MAX), "Stop after this many given clauses.";
        MaxGen "max_gen" = number(-1, -1, MAX), "Stop once this many clauses were generated, at the end of a given clause.";
        MaxKept "max_kept" = number(-1, -1, MAX), "Stop once this many clauses were kept, at the end of a given clause.";
        MaxSeconds "max_seconds" = number(-1, -1, MAX), "Stop after this many seconds of processor time.";
        MaxLevels "max_levels" = number(-1, -1, MAX) => [set(SosQueue)], "Stop after this many levels of a breadth-first search.";
        MaxProofs "max_proofs" = number(1, -1, MAX), "Stop after this many proofs.";
        MaxMem "max_mem" = number(-1, -1, MAX), "Stop when the search's own data exceed this many kilobytes.";
    }
    "Processing new clauses" {
        MaxWeight "max_weight" = number(MAX, -MAX, MAX), "Discard a new clause if its purge weight is greater than this.";
        MaxLiterals "max_literals" = number(-1, -1, MAX), "Discard a new clause if it has more literals than this.";
        MaxAnswers "max_answers" = number(-1, -1, MAX), "Discard a new clause if it has more answer literals than this.";
        MaxDistinctVars "max_distinct_vars" = number(-1, -1, MAX), "Discard a new clause if it has more distinct variables than this.";
        ChangeLimitAfter "change_limit_after" = number(0, 0, MAX), "After this many given clauses, `max_weight` becomes `new_max_weight`.";
        NewMaxWeight "new_max_weight" = number(MAX, -MAX, MAX), "See `change_limit_after`.";
    }
    "Choosing the given clause" {
        PickGivenRatio "pick_given_ratio" = number(-1, -1, MAX), "Select this many given clauses by weight for each one that is selected by age.";
    }
    "Weights" {
        NegWeight "neg_weight" = number(0, -MAX, MAX), "Added to the weight of each negative literal.";
        AgeFactor "age_factor" = number(0, -MAX, MAX), "If this is not 0, add the number of given clauses so far, divided by this, to the weight of each kept clause.";
        DistinctVarsFactor "distinct_vars_factor" = number(0, -MAX, MAX), "Add the number of distinct variables, multiplied by this, to the weight of each kept clause.";
    }
    "Ordering and demodulation" {
        DemodLimit "demod_limit" = number(1000, -1, MAX), "The greatest number of rewrite steps and evaluations for one clause.";
        DynamicDemodDepth "dynamic_demod_depth" = number(-1, -1, MAX), "Without `lrpo` and `dynamic_demod_all`, the left side of a new demodulator must be heavier than its right side by at least this much.";
        DynamicDemodRhs "dynamic_demod_rhs" = number(1, -MAX, MAX), "Without `lrpo` and `dynamic_demod_all`, the right side of a new demodulator must weigh at most this much.";
        NewSymbolLexPosition "new_symbol_lex_position" Fixed = number(MAX / 2, 1, MAX / 2), "The precedence of the symbols that first occur after this command and that `lex` does not list: they come just before the symbol at this position of `lex`.";
        MinBitWidth "min_bit_width" = number(64, 1, 64), "Computed bit strings are padded with zeros to this length.";
    }
    "The ordered calculus" {
        Precedence "precedence" Fixed = choice(SymbolOrder::NAMES), "How the symbol precedence is generated if there is no `lex` command.";
        KboWeights "kbo_weights" Fixed = choice(KboWeighting::NAMES), "The weights of functions in the Knuth-Bendix ordering.";
        SelectWhen "select_when" Fixed = choice(SelectionCondition::NAMES), "In which clauses the ordered rules select a literal, instead of working on the maximal literals.";
        LiteralSelection "literal_selection" = choice(SelectionFunction::NAMES), "The literal selection function: which literal the ordered rules select.";
        SuperpositionDepth "superposition_depth" Fixed = number(-1, -1, 1000), "Superposition goes only into the terms down to this depth, which makes the search incomplete. The arguments of an atom have depth 1. With 0, equalities are resolved like any other atoms, and only rewriting uses them as equations.";
        UnfoldDefinitions "unfold_definitions" Fixed = number(0, 0, 1000), "With `process_input`, eliminate each function that an input equation defines by a term of at most this size, by rewriting with its definition.";
    }
    "Preprocessing" {
        DefinitionThreshold "definition_threshold" Fixed = number(24, 1, 100_000), "For TPTP input and `definitional_cnf`: name a subformula with a new predicate where distributing a connective would give more clauses than this.";
        RelevanceDepth "relevance_depth" Fixed = number(-1, -1, MAX), "Select the axioms of a TPTP problem by SInE, and use only those that it reaches from the goal in this many steps.";
        RelevanceTolerance "relevance_tolerance" Fixed = number(150, 100, 100_000), "The tolerance of SInE: a symbol triggers an axiom if it is at most this common, as a percentage of the axiom's rarest symbol.";
        RelevanceGenerality "relevance_generality" Fixed = number(0, 0, MAX), "The generality threshold of SInE: a symbol that occurs in at most this many statements triggers them all.";
        RelevanceCount "relevance_count" Fixed = number(-1, -1, MAX), "Rank the axioms of a TPTP problem by the rare symbols that they share with the goal and with the axioms before them in the ranking, and use only this many. With `relevance_depth`, an axiom is used if either selects it.";
        RandomSeed "random_seed" Fixed = number(0, 0, MAX), "If this is not 0, it shuffles the input clauses of sos, and the symbols that a generated precedence does not tell apart. Each seed gives one search.";
    }
    "Finite models" {
        StartSize "start_size" Fixed = number(1, 1, MAX), "The first size of domain that the model finder tries.";
        EndSize "end_size" Fixed = number(-1, -1, MAX), "The last size of domain that the model finder tries.";
        Increment "increment" Fixed = number(1, 1, MAX), "The step from one size of domain to the next.";
        Iterate "iterate" Fixed = choice(SizeFilter::NAMES), "Which of those sizes the model finder tries.";
        MaxSecondsPer "max_seconds_per" Fixed = number(-1, -1, MAX), "The model finder leaves a size for the next after this many seconds.";
        MaxModels "max_models" Fixed = number(1, -1, MAX), "`lontra models` stops after this many models, unless its arguments say otherwise.";
        ModelMethod "model_method" Fixed = choice(ModelSearchMethod::NAMES), "How the model finder searches a size.";
        ModelMemory "model_memory" Fixed = number(4096, 1, MAX), "The model finder does not start on a size for which it would need more than this many megabytes.";
    }
    "Queues of given clauses" {
        ShareAge "share_age" Fixed = number(0, 0, 1000), "Given clauses are selected from several queues, each in proportion to its share. This is the share of the queue by age. If any share is set, the shares replace `pick_given_ratio`.";
        ShareWeight "share_weight" Fixed = number(0, 0, 1000), "The share of the queue by weight.";
        ShareRefined "share_refined" Fixed = number(0, 0, 1000), "The share of the queue by refined weight. That is a count of symbols in which the largest literals and the greater sides of equalities count more.";
        ShareGoalSymbols "share_goal_symbols" Fixed = number(0, 0, 1000), "The share of the queue by refined weight in which the symbols of the goal count less.";
        ShareGoalTerms "share_goal_terms" Fixed = number(0, 0, 1000), "The share of the queue by refined weight in which the terms that have an instance in the goal count less.";
        ShareRelevant "share_relevant" Fixed = number(0, 0, 1000), "The share of the queue by refined weight in which a symbol counts more the further it is from the goal.";
        ShareDescendants "share_descendants" Fixed = number(0, 0, 1000), "The share of the queue by refined weight that puts the descendants of the goal first.";
        ShareNegative "share_negative" Fixed = number(0, 0, 1000), "The share of the queue by refined weight that puts the negative clauses first.";
        ShareNonnegative "share_nonnegative" Fixed = number(0, 0, 1000), "The share of the queue by refined weight that puts the clauses with a positive literal first.";
        ShareLevel "share_level" Fixed = number(0, 0, 1000), "The share of the queue that is ordered by the level of a clause's derivation, and within a level by refined weight.";
        DistanceLevels "distance_levels" Fixed = number(0, 0, 1000), "With `process_input`, an input clause starts this many levels up for each step from the goal to the furthest of its symbols. The queues then come later to it and to its descendants.";
        LearntPercent "learnt_percent" Fixed = number(50, 0, 100), "If a profile has a learnt model, the percentage of the given clauses that its queue selects. The others are selected as they would be without it.";
        Horizon "horizon" = number(-1, -1, MAX), "Use the limited-resource strategy: discard a conclusion that no queue is expected to reach in time. The search is assumed to go on for as many given clauses as it has had so far, plus this number.";
        GoalSymbolPercent "goal_symbol_percent" = number(20, 0, 10_000), "For `share_goal_symbols` and `share_goal_terms`, the weight of a symbol of the goal, as a percentage of that of another symbol.";
        VariablePercent "variable_percent" = number(100, 0, 10_000), "In refined weights, the weight of a variable, as a percentage of that of a symbol.";
        PositivePercent "positive_percent" = number(100, 0, 10_000), "In refined weights, the weight of a positive literal, as a percentage of that of a negative one.";
        LargestLiteralPercent "largest_literal_percent" = number(150, 0, 10_000), "In refined weights, the weight of a clause's largest literals, as a percentage of what they would otherwise weigh.";
        GreaterSidePercent "greater_side_percent" = number(150, 0, 10_000), "In refined weights, the weight of the greater side of an equality, and of any other atom, as a percentage of what it would weigh as a smaller side.";
        LiteralPercent "literal_percent" = number(0, 0, 10_000), "In refined weights, the extra weight for each literal, as a percentage of that of a symbol.";
        LevelPercent "level_percent" = number(0, 0, 10_000), "In refined weights, the extra weight for each level of a clause's derivation, as a percentage of that of a symbol.";
    }
    "Hints" {
        EquivHintWt "equiv_hint_wt" = number(MAX, -MAX, MAX), "The weight of a clause that is equivalent to a hint.";
        EquivHintAddWt "equiv_hint_add_wt" = number(0, -MAX, MAX), "Added to the weight of a clause that is equivalent to a hint.";
        FsubHintWt "fsub_hint_wt" = number(MAX, -MAX, MAX), "The weight of a clause that a hint subsumes.";
        FsubHintAddWt "fsub_hint_add_wt" = number(0, -MAX, MAX), "Added to the weight of a clause that a hint subsumes.";
        BsubHintWt "bsub_hint_wt" = number(MAX, -MAX, MAX), "The weight of a clause that subsumes a hint.";
        BsubHintAddWt "bsub_hint_add_wt" = number(0, -MAX, MAX), "Added to the weight of a clause that subsumes a hint.";
    }
    "The hot list" {
        Heat "heat" = number(1, 0, 100), "The greatest number of hot-list inferences that can follow one another.";
        DynamicHeatWeight "dynamic_heat_weight" = number(-MAX, -MAX, MAX), "Kept clauses of at most this weight join the hot list.";
    }
    "The rule gL" {
        GeoGivenRatio "geo_given_ratio" = number(1, -1, MAX), "After this many given clauses that are selected by weight, select the lightest clause that gL derived.";
    }
    "Linked UR-resolution" {
        MaxUrDepth "max_ur_depth" = number(5, 0, 100), "The greatest depth of links; plain UR-resolution has depth 0.";
        MaxUrDeductionSize "max_ur_deduction_size" = number(20, 0, 100), "The greatest number of binary resolutions in one linked inference.";
    }
    "Splitting" {
        SplitGiven "split_given" = number(5, -1, MAX), "Split after this many given clauses.";
        SplitSeconds "split_seconds" = number(-1, -1, MAX), "Split after this many seconds.";
        SplitDepth "split_depth" = number(256, 1, 256), "The greatest depth to which cases can be nested.";
    }
    "Input" {
        Language "language" Fixed = choice(InputLanguage::NAMES), "The language of the input, as `--language` gives it. Only the command line can choose it.";
    }
    "Output" {
        StatsLevel "stats_level" = number(2, 0, 4), "How detailed the statistics are: 0 for none, 4 with memory and options.";
        Report "report" = number(-1, -1, MAX), "Print the statistics every so many seconds.";
        PrettyPrintIndent "pretty_print_indent" = number(4, 0, 16), "The indentation of `pretty_print`.";
        InterruptGiven "interrupt_given" = number(-1, -1, MAX), "Start the interactive mode after every so many given clauses.";
        DebugFirst "debug_first" = number(0, 0, MAX), "Set `very_verbose` just before the clause with this number.";
        DebugLast "debug_last" = number(-1, -1, MAX), "Clear `very_verbose` just after the clause with this number.";
        VerboseDemodSkip "verbose_demod_skip" = number(0, 0, MAX), "With `very_verbose`, start to show the rewrite steps of a clause only after this many.";
    }
    "Memory and indexes" {
        WarnMem "warn_mem" = number(-1, -1, MAX), "Once the search uses more than this many kilobytes, `max_weight` becomes `warn_mem_max_weight`.";
        WarnMemMaxWeight "warn_mem_max_weight" = number(MAX, -MAX, MAX), "See `warn_mem`.";
        FpaLiterals "fpa_literals" = number(8, 0, 100), "`split_popular` compares atoms down to this depth. Otherwise no effect: it tunes one of Otter's indexes.";
        FpaTerms "fpa_terms" = number(8, 0, 100), "No effect: it tunes one of Otter's indexes.";
    }
}

/// Options of Otter 3.3f that its manual does not describe and that Lontra refuses by name.
pub const REFUSED: &[&str] = &[
    "hyper_symmetry_kludge",
    "linked_hyper_res",
    "log_for_x_show",
    "multi_just",
    "multi_just_less",
    "multi_just_max",
    "multi_just_shorter",
    "pick_diff",
    "pick_diff_range",
    "pick_diff_sim",
    "prog_synthesis",
];
