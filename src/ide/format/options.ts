/** The formatting options of `.editorconfig`, with the defaults of `dotnet format`. */

export type FormatOptions = ReturnType<typeof readFormatOptions>;

const MAX_WIDTH = 16;

/** `text` supplies the line break where no option names one. */
export function readFormatOptions(properties: ReadonlyMap<string, string>, text: string) {
  const value = (key: string): string | undefined => properties.get(key)?.split(":")[0].trim().toLowerCase();
  const flag = (key: string, byDefault: boolean): boolean => (value(`csharp_${key}`) ?? String(byDefault)) === "true";
  const list = (key: string, byDefault: string): string[] => (value(`csharp_${key}`) ?? byDefault).split(/\s*,\s*/);
  const width = (key: string): number | undefined =>
    Number.isInteger(Number(value(key))) && Number(value(key)) > 0 ? Math.min(Number(value(key)), MAX_WIDTH) : undefined;
  const indentSize = width("indent_size") ?? (value("indent_size") === "tab" ? width("tab_width") : undefined) ?? 4;
  const ending = value("end_of_line");
  const namedBreak = ending === "crlf" ? "\r\n" : ending === "lf" ? "\n" : ending === "cr" ? "\r" : undefined;
  return {
    indentSize,
    tabWidth: width("tab_width") ?? indentSize,
    usesTabs: value("indent_style") === "tab",
    lineBreak: namedBreak ?? /\r\n?|\n/.exec(text)?.[0] ?? "\n",
    replacesLineBreaks: namedBreak !== undefined,
    endsInLineBreak: value("insert_final_newline") === "true",
    indent: {
      blockContents: flag("indent_block_contents", true),
      braces: flag("indent_braces", false),
      switchLabels: flag("indent_switch_labels", true),
      caseContents: flag("indent_case_contents", true),
      caseBlock: flag("indent_case_contents_when_block", true),
      labels: value("csharp_indent_labels") ?? "one_less_than_current",
    },
    newLine: {
      beforeOpenBrace: list("new_line_before_open_brace", "all"),
      beforeElse: flag("new_line_before_else", true),
      beforeCatch: flag("new_line_before_catch", true),
      beforeFinally: flag("new_line_before_finally", true),
      inObjectInitializers: flag("new_line_before_members_in_object_initializers", true),
      inAnonymousTypes: flag("new_line_before_members_in_anonymous_types", true),
      betweenQueryClauses: flag("new_line_between_query_expression_clauses", true),
      keepsSingleLineBlocks: flag("preserve_single_line_blocks", true),
      keepsSingleLineStatements: flag("preserve_single_line_statements", true),
    },
    space: {
      afterCast: flag("space_after_cast", false),
      afterControlKeyword: flag("space_after_keywords_in_control_flow_statements", true),
      insideParentheses: list("space_between_parentheses", ""),
      beforeBaseColon: flag("space_before_colon_in_inheritance_clause", true),
      afterBaseColon: flag("space_after_colon_in_inheritance_clause", true),
      aroundBinary: value("csharp_space_around_binary_operators") ?? "before_and_after",
      ignoresDeclarations: value("csharp_space_around_declaration_statements") === "ignore",
      beforeParameters: flag("space_between_method_declaration_name_and_open_parenthesis", false),
      insideParameters: flag("space_between_method_declaration_parameter_list_parentheses", false),
      insideEmptyParameters: flag("space_between_method_declaration_empty_parameter_list_parentheses", false),
      beforeArguments: flag("space_between_method_call_name_and_opening_parenthesis", false),
      insideArguments: flag("space_between_method_call_parameter_list_parentheses", false),
      insideEmptyArguments: flag("space_between_method_call_empty_parameter_list_parentheses", false),
      beforeComma: flag("space_before_comma", false),
      afterComma: flag("space_after_comma", true),
      beforeDot: flag("space_before_dot", false),
      afterDot: flag("space_after_dot", false),
      beforeForSemicolon: flag("space_before_semicolon_in_for_statement", false),
      afterForSemicolon: flag("space_after_semicolon_in_for_statement", true),
      beforeBrackets: flag("space_before_open_square_brackets", false),
      insideBrackets: flag("space_between_square_brackets", false),
      insideEmptyBrackets: flag("space_between_empty_square_brackets", false),
    },
  };
}
