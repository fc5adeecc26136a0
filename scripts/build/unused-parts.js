// What the pinned dependencies hold that chexpr never runs, and that no bundler can see is dead.

export const UNUSED_PARTS = [
  {
    // The lexer, validating a grammar, error recovery, concrete syntax trees and tracing.
    files: /node_modules\/@?chevrotain\//,
    hollowFiles: /\/(?:checks|cst|cst_visitor|errors_public|follow|lexer_public)\.js$/,
    declarations: [
      /^(?:Abstract)?Next\w+Walker$/,
      /^(?:nextPossibleTokensAfter|attemptInRepetitionRecovery|InRuleRecoveryException)$/,
      /^Recoverable\.(?!initRecoverable$|attemptInRepetitionRecovery$)/,
      /^TreeBuilder\.(?:cst|setInitial|getBaseCst)/,
      /^LLkLookaheadStrategy\.validate/,
      /^RecognizerApi\.(?:getSerializedGastProductions|OVERRIDE_RULE)$/,
    ],
    expressions: {
      'this.recoveryEnabled': 'false',
      'this.outputCst': 'false',
      'this.traceInitPerf === true': 'false',
      'this.skipValidations === false': 'false',
      // A hint to old engines, after a `return`. Scanners would still report the `eval` in it.
      '(0, eval)(toBecomeFast)': 'void 0',
      // Recording adds and deletes a hundred properties, which is slow on an object that was made fast before.
      'toFastProperties(this)': 'void 0',
      'this.disableRecording()': '(this.disableRecording(), toFastProperties(this))',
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
