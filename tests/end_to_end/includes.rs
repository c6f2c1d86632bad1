//! The command `include`.

use crate::support::{Run, TempDir, folder, lontra, write};

fn run_in(folder: &TempDir, file: &str) -> Run {
    Run::of(lontra().current_dir(folder).arg(file))
}

fn sos(clause: &str) -> String {
    format!("list(sos). {clause}. end_of_list.")
}

#[test]
fn a_file_is_looked_for_in_the_working_directory_then_beside_its_includer() {
    let folder = folder();
    write(&folder, "deep/main.in", "include(\"both.in\"). include('only here.in').");
    write(&folder, "both.in", sos("near"));
    write(&folder, "deep/both.in", sos("beside"));
    write(&folder, "deep/only here.in", sos("only"));
    run_in(&folder, "deep/main.in")
        .exits(104)
        .prints("------- start included file both.in-------\n\nlist(sos).\n1 [] near.\n")
        .prints("2 [] only.");
}

#[test]
fn a_file_that_is_not_echoed_is_still_read() {
    let folder = folder();
    write(&folder, "main.in", format!("clear(echo_included_files). include(part). {}", sos("q")));
    write(&folder, "part", format!("set(binary_res). {}", sos("-q")));
    run_in(&folder, "main.in").exits(103).omits("dependent").prints("list(sos).\n2 [] q.");
}

#[test]
fn an_error_names_the_included_file() {
    let folder = folder();
    write(&folder, "main.in", "include(part).\ninclude(absent).");
    write(&folder, "part", "\nset(nothing).");
    run_in(&folder, "main.in")
        .exits(101)
        .prints("part:2:5: ERROR: there is no option `nothing`")
        .prints("main.in:2:9: ERROR: cannot read `absent`");
}

#[test]
fn a_cycle_is_named() {
    let folder = folder();
    write(&folder, "main.in", "include(a).");
    write(&folder, "a", "include(b).");
    write(&folder, "b", "include(\"./a\").");
    run_in(&folder, "main.in")
        .exits(101)
        .prints("b:1:9: ERROR: the includes form a cycle: a -> b -> a");
}

#[test]
fn depth_and_number_are_limited() {
    let chain = |length: usize, copies: usize| {
        let folder = folder();
        for number in 0..length {
            let command = format!("include(f{}).", number + 1);
            write(&folder, &format!("f{number}"), command.repeat(copies));
        }
        write(&folder, &format!("f{length}"), "");
        run_in(&folder, "f0")
    };
    chain(100, 1).exits(104);
    chain(101, 1).exits(101).prints("limit of 100 nested includes");
    chain(60, 2).exits(101).prints("limit of 10000 included files").prints("1 input error was");
}
