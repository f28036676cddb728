// A letter with fields in it, as in `Dear {{ upper(name) }},`.
lexer grammar Letter;

channels { NOTES }
tokens { INDENT }

OPEN    : '{{' -> pushMode(FIELD) ;
NOTE    : '{#' (NOTE | .)*? '#}' -> channel(NOTES) ;
TEXT    : ~'{'+ ;
BRACE   : '{' -> type(TEXT) ;

mode FIELD;

CLOSE   : '}}' -> popMode ;
SPACE   : [ \t\r\n]+ -> skip ;
IF options { caseInsensitive = true; } : 'if' ;
NAME    : LETTER (LETTER | DIGIT)* ;
NUMBER  : DIGIT+ ('.' DIGIT+)? ;
QUOTE   : '"' -> more, pushMode(IN_STRING) ;
OTHER   : . ;

fragment LETTER : [\p{L}_] ;
fragment DIGIT  : '0'..'9' ;

mode IN_STRING;

STRING      : '"' -> popMode ;
ABANDONED   : '}}' -> popMode, popMode ;
OPEN_STRING : EOF -> popMode ;
CHARACTER   : ('\\' . | .) -> more ;
