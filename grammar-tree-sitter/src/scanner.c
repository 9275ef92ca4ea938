// Closes lists that the text leaves open. Commands never nest and their names are reserved, so a
// list that is still open where a command begins, or where the file ends, lacks its parenthesis.

#include "tree_sitter/parser.h"

#include <string.h>

enum TokenType { UNCLOSED, INVALID };

static const char *const COMMANDS[] = {
    "assume",
    "chc-constraint",
    "check-synth",
    "constraint",
    "declare-correctness-cex-oracle",
    "declare-correctness-oracle",
    "declare-datatype",
    "declare-datatypes",
    "declare-fun",
    "declare-oracle-fun",
    "declare-primed-var",
    "declare-sort",
    "declare-var",
    "declare-weight",
    "define-fun",
    "define-sort",
    "inv-constraint",
    "optimize-synth",
    "oracle-assume",
    "oracle-constraint",
    "oracle-constraint-cex",
    "oracle-constraint-io",
    "oracle-constraint-membership",
    "oracle-constraint-negwitness",
    "oracle-constraint-poswitness",
    "set-feature",
    "set-info",
    "set-logic",
    "set-option",
    "set-options",
    "synth-fun",
    "synth-inv",
};

enum { SHORTEST_COMMAND = 6, LONGEST_COMMAND = 30 };

static bool is_space(int32_t c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f';
}

static bool ends_word(int32_t c) {
    return is_space(c) || c == '(' || c == ')' || c == ';' || c == 0;
}

static bool at_command_name(TSLexer *lexer) {
    char word[LONGEST_COMMAND + 1];
    size_t length = 0;
    while ((lexer->lookahead >= 'a' && lexer->lookahead <= 'z') || lexer->lookahead == '-') {
        if (length == LONGEST_COMMAND) return false;
        word[length++] = (char)lexer->lookahead;
        lexer->advance(lexer, false);
    }
    if (length < SHORTEST_COMMAND || !ends_word(lexer->lookahead)) return false;
    word[length] = '\0';
    for (size_t i = 0; i < sizeof COMMANDS / sizeof *COMMANDS; i++) {
        if (strcmp(word, COMMANDS[i]) == 0) return true;
    }
    return false;
}

bool tree_sitter_sygus_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
    (void)payload;
    // `unclosed` is empty, and sits right after the list's last token.
    lexer->mark_end(lexer);
    lexer->result_symbol = UNCLOSED;
    while (is_space(lexer->lookahead)) lexer->advance(lexer, false);

    if (lexer->lookahead == 0) {
        if (lexer->eof(lexer)) return valid[UNCLOSED];
        // The generated lexer matches no NUL.
        lexer->advance(lexer, false);
        lexer->mark_end(lexer);
        lexer->result_symbol = INVALID;
        return true;
    }
    if (lexer->lookahead != '(' || !valid[UNCLOSED]) return false;
    do lexer->advance(lexer, false);
    while (is_space(lexer->lookahead));
    return at_command_name(lexer);
}

// The scanner keeps no state.

void *tree_sitter_sygus_external_scanner_create(void) { return NULL; }

void tree_sitter_sygus_external_scanner_destroy(void *payload) { (void)payload; }

unsigned tree_sitter_sygus_external_scanner_serialize(void *payload, char *buffer) {
    (void)payload, (void)buffer;
    return 0;
}

void tree_sitter_sygus_external_scanner_deserialize(void *payload, const char *buffer, unsigned n) {
    (void)payload, (void)buffer, (void)n;
}
