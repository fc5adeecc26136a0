/** The ClickHouse settings that are honoured, with ClickHouse's defaults. All are switches. */
export const DEFAULT_SETTINGS = {
  dynamic_throw_on_type_mismatch: true,
  enable_extended_results_for_datetime_functions: false,
  formatdatetime_f_prints_single_zero: false,
  formatdatetime_format_without_leading_zeros: false,
  formatdatetime_parsedatetime_m_is_month_name: true,
  function_json_value_return_type_allow_complex: false,
  function_json_value_return_type_allow_nullable: false,
  output_format_json_quote_64bit_integers: false,
  output_format_json_quote_denormals: false,
  parsedatetime_parse_without_leading_zeros: true,
  splitby_max_substrings_includes_remaining_string: false,
  use_legacy_to_time: false,
  /** ClickHouse has this on. Off, values that have no common type are an error and not a Variant. */
  use_variant_as_common_type: false,
};

export type Settings = Readonly<typeof DEFAULT_SETTINGS>;
