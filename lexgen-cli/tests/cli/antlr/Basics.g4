lexer grammar Basics;

NAME  : [a-z] [a-z0-9_]* ;
SPACE : [\t]+ ;
