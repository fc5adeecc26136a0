// What the pinned dependencies hold that chexpr never runs, and that no bundler can see is dead.

export const UNUSED_PARTS = [
  {
    // Validating a grammar, analysing token patterns, error recovery, concrete syntax trees, lines and tracing.
    files: /node_modules\/@?chevrotain\//,
    hollowFiles: /\/(?:checks|cst|cst_visitor|errors_public|follow|reg_exp|reg_exp_parser)\.js$/,
    declarations: [
      /^(?:Abstract)?Next\w+Walker$/,
      /^(?:nextPossibleTokensAfter|attemptInRepetitionRecovery|InRuleRecoveryException)$/,
      /^Recoverable\.(?!initRecoverable$|attemptInRepetitionRecovery$)/,
      /^TreeBuilder\.(?:cst|setInitial|getBaseCst)/,
      /^LLkLookaheadStrategy\.validate/,
      /^RecognizerApi\.(?:getSerializedGastProductions|OVERRIDE_RULE)$/,
      /^Lexer\.(?:createFullToken|createStartOnlyToken|updateTokenEndLineColumnLocation|computeNewColumn)$/,
    ],
    expressions: {
      'this.recoveryEnabled': 'false',
      'this.outputCst': 'false',
      'this.traceInitPerf === true': 'false',
      'this.skipValidations === false': 'false',
      'this.config.skipValidations === false': 'false',
      'this.trackStartLines': 'false',
      'this.trackEndLines': 'false',
      '/full/i.test(this.config.positionTracking)': 'false',
      '/onlyStart/i.test(this.config.positionTracking)': 'false',
      'options.positionTracking !== "onlyOffset"': 'false',
      'options.ensureOptimizations': 'false',
      'config.ensureOptimizations': 'false',
      // A table of all 65,536 code units is slow to fill, and only text outside Latin-1 looks into it.
      'initCharCodeToOptimizedIndexMap()': 'void 0',
      'charCodeToOptimizedIdxMap[charCode]': '(255 + Math.floor(charCode / 255))',
      // A hint to old engines, after a `return`. Scanners would still report the `eval` in it.
      '(0, eval)(toBecomeFast)': 'void 0',
    },
    // They are about mistakes in the grammar, which the tests of the source meet first.
    dropsErrorTexts: true,
  },
  {
    // `src/algorithms/regex` uses the parser, the DFA and the NFA, with inputs of its own.
    files: /node_modules\/re2js\//,
    declarations: [
      /^RE2JS\.(?!constructor$|compile$|re2$)/,
      /^RE2\.(?!constructor$|compileImpl$|dfa$|numberOf|get$|put$|reset$|doExecuteNFA$)/,
      /^(?:Regexp|Inst|Prog|Queue)\.(?:toString|appendTo|escapeRunes|quoteIfHyphen)$/,
      /^(?:Utils\.(?:escapeRune|quoteMeta|utf8ByteArrayToString)|Unicode\.isPrint|UnicodeTables\.Print)$/,
      /^RE2Set\.(?:compile|match)$/,
      /^(?:Matcher|MatcherInput\w*|Utf\d+MatcherInput|Machine(?:UTF\d+)?Input|TranslateRegExpString)$/,
      /^(?:BitState|Backtracker|OnePass|OnePassProg|QueueOnePass|AhoCorasick|Prefilter|PrefilterTree)$/,
    ],
    expressions: {
      'OnePass.compile(this.prog)': 'null',
      'PrefilterTree.build(re)': 'null',
      'prefilter.type === Prefilter.Type.NONE': 'true',
    },
  },
];
