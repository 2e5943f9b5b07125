package org.survsel.cli;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;
import picocli.CommandLine;

/** Names the settings in a message by their flags, as far as a subcommand has them. */
record FlagNames(CommandLine.Model.CommandSpec command) implements Message.Naming {
  @Override
  public String of(List<Setting> settings) {
    return settings.stream()
        .map(FlagNames::flag)
        .filter(
            flag ->
                Optional.ofNullable(command.findOption(flag.split(" ", 2)[0]))
                    .filter(option -> !option.hidden())
                    .isPresent())
        .collect(Collectors.joining(", "));
  }

  private static String flag(Setting setting) {
    return switch (setting) {
      case EMPTY_EVENT -> "--empty-event censored or missing";
      case SHAPES -> "--shapes auto";
      case IMPUTE -> "--missing impute";
      case ZERO_AS_EVENT -> "--event-value 0";
      case WEIGHT_TYPE -> "--weight-type sampling";
      case DATE_ORDER -> "--date-order dmy or mdy";
      default -> "--" + setting.name().toLowerCase(Locale.ROOT).replace('_', '-');
    };
  }
}
