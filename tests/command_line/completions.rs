//! `basc completions`, and its scripts at work.

use std::process::Command;

use crate::sandbox::{HELLO, Run, Sandbox};

#[test]
fn the_scripts_name_chips_warnings_engines_and_boards() {
    let sandbox = Sandbox::with("");
    for shell in ["bash", "zsh", "fish"] {
        let script = sandbox.basc(&format!("completions {shell}")).finish().expect(0).text();
        for word in ["bs2sx", "endless-for", "cranelift", "microbit"] {
            assert!(script.contains(word), "the script for {shell} lacks {word}");
        }
    }
    sandbox.basc("completions sh").finish().expect(2).says("powershell");
}

#[test]
fn a_program_may_be_called_completions() {
    let sandbox = Sandbox::with("");
    sandbox.write("completions", HELLO);
    assert!(sandbox.basc("completions --emit mir").finish().expect(0).text().contains("main"));
    assert!(sandbox.basc("completions bash").finish().expect(0).text().contains("_basc"));
}

/// Runs a shell's `script`, which finds the completions in `completions.sh`, on some typed words.
fn try_in(shell: &str, script: &str) {
    let sandbox = Sandbox::with("");
    sandbox.write("completions.sh", sandbox.basc(&format!("completions {shell}")).finish().output);
    sandbox.write("try.sh", script);
    for (typed, offered) in [
        ("ru", "run"),
        ("run --scen", "--scenario"),
        ("run prog.bas --chip maxi", "maximite"),
        ("check --deny endl", "endless-for"),
        ("test --engine int", "interp"),
        ("prog.bas --targ", "--target"),
        ("prog.bas --target un", "uno"),
        ("run --scenario pro", "prog.bas"),
    ] {
        let mut command = Command::new(shell);
        command.arg("try.sh").args(typed.split(' ')).current_dir(sandbox.path(""));
        let output = String::from_utf8(command.output().unwrap().stdout).unwrap();
        assert_eq!(output.trim_end(), offered, "basc {typed}");
    }
}

#[test]
#[ignore = "needs bash"]
fn bash_completes_commands_options_and_their_values() {
    // This calls the function as readline does, with the words as the script's arguments.
    let script = r#"source completions.sh
        COMP_WORDS=(basc "$@") COMP_CWORD=$#
        _basc basc "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
        echo "${COMPREPLY[@]}""#;
    try_in("bash", script);
}

#[test]
#[ignore = "needs fish"]
fn fish_completes_commands_options_and_their_values() {
    try_in(
        "fish",
        "function basc; end; source completions.sh; complete -C \"basc $argv\" | cut -f1",
    );
}

#[test]
#[ignore = "needs zsh"]
fn zsh_completes_commands_options_and_their_values() {
    // It completes only on a terminal. There `basc` is a function that shows its last argument.
    let script = r#"zmodload zsh/zpty
        zpty shell zsh -f
        zpty -w shell 'autoload compinit; compinit -Du; source completions.sh'
        zpty -w shell 'basc() { echo $@[-1] > completed; exit }'
        zpty -w shell "basc $*"$'\t'
        zpty -r shell > /dev/null
        cat completed"#;
    try_in("zsh", script);
}
