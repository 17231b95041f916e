/* The commands. Each returns the program's exit status. */
#ifndef TUNE_COMMAND_COMMANDS_H
#define TUNE_COMMAND_COMMANDS_H

#include "command/request.h"

int command_tune(struct request *request);
int command_from(struct request *request);
int command_run(struct request *request);
int command_show(struct request *request);
int command_explain(struct request *request);
int command_compare(struct request *request);
int command_audit(struct request *request);
int command_candidates(struct request *request);

#endif
