package io.reldiff.internal.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** {@code reldiff completion}. */
@Command(
        name = "completion",
        description = "Print a script that completes commands and options in bash and zsh.",
        footer = "To use it: source <(reldiff completion)")
final class CompletionCommand extends Subcommand {
    @Override
    void run() {
        CommandLine root = requireNonNull(spec).root().commandLine();
        root.getSubcommands().values().forEach(command -> offerChoices(command.getCommandSpec()));
        // A shell needs these line ends even where the archive was built on Windows.
        out().print(AutoComplete.bash(root.getCommandName(), root).replace("\r\n", "\n"));
    }

    /** Offers the words of a label such as {@code on|off}, where picocli would offer none, or an enum's capitals. */
    private static void offerChoices(CommandSpec command) {
        for (OptionSpec option : List.copyOf(command.options())) {
            if (option.paramLabel().contains("|")) {
                command.remove(option)
                        .addOption(option.toBuilder()
                                .completionCandidates(
                                        List.of(option.paramLabel().split("\\|")))
                                .build());
            }
        }
    }
}
