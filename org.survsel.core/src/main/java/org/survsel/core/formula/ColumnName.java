package org.survsel.core.formula;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What a column's name suggests that it holds. A name decides nothing alone, but it is all that a
 * caller knows when it chooses the columns to read.
 */
public enum ColumnName {
  /** Such as id, PatientID, subject_no or mrn. */
  SUBJECT,
  /** Of something that may be no subject, such as site_id or serial_number. */
  IDENTIFIER,
  /** What programs call a first column that came without a name. */
  ROW_NAMES,
  /** Such as X or index, which a measurement may be called too. */
  ROW_NUMBER,
  /** Such as count, freq or n_units. */
  COUNT,
  OTHER;

  private static final String SUBJECTS =
      "pat|pt|patient|subj|usubj|subject|participant|person|individual|indiv|respondent|case|cust"
          + "|customer|client|user|member|subscriber|emp|employee|student|child|animal|mouse|rat";

  private static final String RECORDS =
      "rec|record|row|obs|observation|sample|specimen|serial|seq|study|account|acct|contract|policy"
          + "|loan|order|unit|device|machine|item|visit|chart|hospital|nhs|reg|registry|unique|hh";

  private static final String NUMBER = "(id|no|nr|num|number|code|key)";

  /** The words of a name, also of one in camel case. */
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=^ID)(?=\\p{Lu}\\p{Ll})");

  /** From the command line, KNIME, pandas, readr and R. */
  private static final Pattern UNNAMED =
      Pattern.compile("|column_1|Column0|Unnamed: 0(\\.\\d)?|\\.\\.\\.1|(?i:row[._ ]?names?)");

  /** This pattern and those below are of the name's words in lower case, run together. */
  private static final Pattern OF_SUBJECT =
      Pattern.compile(
          "(%s)%s?|id(%s|no|nr|num|number|code)?|pid|eid|mrn|seqn"
              .formatted(SUBJECTS, NUMBER, SUBJECTS));

  private static final Pattern OF_RECORD =
      Pattern.compile("(%s)%s|id\\d|[cfirsu]id|uuid|guid|serial".formatted(RECORDS, NUMBER));

  private static final Pattern OF_ROW =
      Pattern.compile(
          "x\\d?|(column|unnamed)\\d+|v1|var1|index|idx|no|nr|num|number|key|" + RECORDS);

  private static final Pattern OF_COUNT =
      Pattern.compile(
          "(row|case|unit)?(counts?|cnt|freq|frequency)|qty|quantity|n|anzahl|numberinstate"
              + "|(n|no|num|number|count)(of)?(%s|unit|item|obs|row)s?".formatted(SUBJECTS));

  /** Only a whole word counts, since lipid, steroid and paid end in id too. */
  public static ColumnName of(String name) {
    if (UNNAMED.matcher(name).matches()) {
      return ROW_NAMES;
    }
    List<String> words =
        BETWEEN_WORDS
            .splitAsStream(name)
            .filter(word -> !word.isEmpty())
            .map(word -> word.toLowerCase(Locale.ROOT))
            .toList();
    String joined = String.join("", words);
    if (OF_SUBJECT.matcher(joined).matches()) {
      return SUBJECT;
    }
    if (words.contains("id")
        || words.contains("identifier")
        || OF_RECORD.matcher(joined).matches()) {
      return IDENTIFIER;
    }
    if (OF_COUNT.matcher(joined).matches()) {
      return COUNT;
    }
    // A lower-case x is the usual name of a covariate.
    return OF_ROW.matcher(joined).matches() && !name.matches("x.?\\d?|X\\d") ? ROW_NUMBER : OTHER;
  }

  /** Whether it says that the values name something. */
  public boolean identifies() {
    return this == SUBJECT || this == IDENTIFIER;
  }

  boolean tellsOfSubjects() {
    return identifies() || this == COUNT;
  }

  /** Whether the values may do no more than number the rows. */
  public boolean numbersRows() {
    return this == ROW_NAMES || this == ROW_NUMBER;
  }
}
