/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "core/services/oh-service-driver.h"
#include "scripted-modem.h"

/* An AT driver on a scripted modem with a working SIM. */
typedef struct {
  ScriptedModem *modem;
  OhModemSpec *spec;
  OhDriver *driver;
  GPtrArray *calls; /* as last listed */
  GString *events;  /* the driver's reports, each followed by "; " */
} Fixture;

void fixture_init (int *argc, char ***argv);
void fixture_add (const char *path, void (*test) (Fixture *, gconstpointer), gconstpointer data);

/* A GAsyncReadyCallback that keeps the result in a GAsyncResult **. */
void keep_result (GObject *source, GAsyncResult *result, gpointer slot);
/* Waits for the result of a boolean task. Returns its OhError, or SUCCESS. */
int finish (GAsyncResult **slot);
#define SUCCESS (-1)

void open_as (Fixture *f, const char *manufacturer);
/* Has the modem answer AT+CLCC with @reply from now on. Returns whether a query succeeds. */
gboolean list_calls (Fixture *f, const char *reply);
/* Fills in the calls, and those with @index unless it is 0. Returns as finish(). */
int operate (Fixture *f, OhOp op, guint index);
/* Has the modem say @lines, and checks the reports that follow. */
void assert_reports (Fixture *f, const char *lines, const char *expected);
const char *last_command (Fixture *f);
