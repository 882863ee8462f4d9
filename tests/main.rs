//! The end-to-end suite. `docs/architecture.md` says what is where.

mod architecture;

mod cli {
    mod each;
    mod file_names;
    mod files;
    mod manual;
    #[cfg(unix)]
    mod repl;
    mod snapshots;
    mod streams;
}

mod grading {
    #[cfg(unix)]
    mod assignment_guessing;
    #[cfg(unix)]
    mod assignments;
    #[cfg(target_os = "linux")]
    mod autograder;
    #[cfg(unix)]
    mod class;
    #[cfg(unix)]
    mod compare_batches;
    mod compare_command;
    #[cfg(unix)]
    mod compare_homework;
    #[cfg(unix)]
    mod example_assignments;
    mod forms;
    #[cfg(unix)]
    mod grade_edge_cases;
    #[cfg(unix)]
    mod grade_projects;
    #[cfg(unix)]
    mod isolation;
    #[cfg(unix)]
    mod loading;
    #[cfg(unix)]
    mod names;
    #[cfg(unix)]
    mod optimizers;
    #[cfg(target_os = "linux")]
    mod processes;
    #[cfg(unix)]
    mod reports;
    #[cfg(unix)]
    mod review;
    #[cfg(unix)]
    mod sweep;
}

mod languages {
    mod abstract_syntax;
    mod comments;
    mod conditions;
    mod derivations;
    mod drawings;
    mod expected_outcomes;
    mod external_tools;
    mod fixes;
    mod foreign_operators;
    mod generator;
    mod help_text;
    mod limits;
    mod misplaced_brackets;
    mod operators;
    mod printing;
    mod properties;
    pub mod sample_programs;
    pub mod sample_sheets;
    mod sheet_properties;
    mod sheets;
    mod tour;
    mod translation;
    mod warnings;
    mod wrappers;
}

mod support;
