/* The grammar of the `log` example, with re2c's tags. The text ends in a NUL, which no rule matches. */
#include <stddef.h>

#define GROUP(index, name) ends[2 * index] = name##_start; ends[2 * index + 1] = name##_end;

/* Returns 1 for a record, whose groups are then in `ends`; 0 for another line; -1 at the end. */
int re2c_log(const unsigned char **cursor, const unsigned char **ends) {
    const unsigned char *YYCURSOR = *cursor, *YYMARKER;
    const unsigned char *client_start, *client_end;
    const unsigned char *user_start, *user_end;
    const unsigned char *day_start, *day_end;
    const unsigned char *month_start, *month_end;
    const unsigned char *year_start, *year_end;
    const unsigned char *hour_start, *hour_end;
    const unsigned char *method_start, *method_end;
    const unsigned char *path_start, *path_end;
    const unsigned char *status_start, *status_end;
    const unsigned char *bytes_start, *bytes_end;
    const unsigned char *referrer_start, *referrer_end;
    const unsigned char *agent_start, *agent_end;
    /*!stags:re2c format = "const unsigned char *@@ = NULL;"; */
    for (;;) {
    /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;
        word = [^ "\r\n\x00]+;
        quoted = ([^"\\\r\n\x00] | [\\] [^\n\x00])*;
        d = [0-9];

        @client_start word @client_end " " word " " ("-" | @user_start word @user_end) " ["
        @day_start d{2} @day_end "/" @month_start [0-9A-Za-z_]{3} @month_end "/" @year_start d{4} @year_end
        ":" @hour_start d{2} @hour_end ":" d{2} ":" d{2} " " [+-] d{4} "] "
        ["] @method_start [A-Z]+ @method_end " " @path_start word @path_end " HTTP/" [0-9.]+ ["] " "
        @status_start d{3} @status_end " " ("-" | @bytes_start d+ @bytes_end)
        (" " ["] @referrer_start quoted @referrer_end ["] " " ["] @agent_start quoted @agent_end ["])? {
            GROUP(0, client) GROUP(1, user) GROUP(2, day) GROUP(3, month)
            GROUP(4, year) GROUP(5, hour) GROUP(6, method) GROUP(7, path)
            GROUP(8, status) GROUP(9, bytes) GROUP(10, referrer) GROUP(11, agent)
            *cursor = YYCURSOR;
            return 1;
        }
        [\r\n]+ { continue; }
        [^\r\n\x00]+ { *cursor = YYCURSOR; return 0; }
        [\x00] { return -1; }
    */
    }
}
