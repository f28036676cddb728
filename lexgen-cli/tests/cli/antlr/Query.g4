grammar Query;

options { caseInsensitive = true; }

import Basics;

@header { import java.util.*; }
@parser::members { String closer = "}"; /* } */ char opener = '{'; }

query[int[] limits] returns [String text = "]"] locals [int count]
    @init { $count = 0; }
    : 'select' columns += column (',' columns += column)* FROM NAME ('order' 'by' NAME)? EOF
    ;
    catch [RecognitionException error] { throw error; }
    finally { }

column
    options { greedy = 'no literal'; }
    : <assoc = right> column '||' column         # Joined
    | { true }?<fail = 'no literal either'> '*'  # All
    | (NAME | TEXT | 'from')                     # Plain
    ;

FROM    : 'from' ;
COMMENT : '--' .*? ('\n' | EOF) -> skip ;
TEXT    : '\'' ~'\''* '\'' | '\'\'\'' .*? '\'\'\'' ;
SPACE   : [ \n]+ -> channel(HIDDEN) ;
