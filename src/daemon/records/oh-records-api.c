/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "daemon/records/oh-records-api.h"

#include "daemon/records/oh-call-log-api.h"
#include "daemon/records/oh-filters-api.h"
#include "daemon/records/oh-rules-api.h"

struct _OhRecordsApi {
  GObject parent_instance;
  OhRulesApi *rules;
  OhFiltersApi *filters;
  OhCallLogApi *log;
};

G_DEFINE_FINAL_TYPE (OhRecordsApi, oh_records_api, G_TYPE_OBJECT)

static void
oh_records_api_finalize (GObject *object)
{
  OhRecordsApi *self = OH_RECORDS_API (object);

  g_object_unref (self->rules);
  g_object_unref (self->filters);
  g_object_unref (self->log);
  G_OBJECT_CLASS (oh_records_api_parent_class)->finalize (object);
}

static void
oh_records_api_class_init (OhRecordsApiClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = oh_records_api_finalize;
}

static void
oh_records_api_init (OhRecordsApi *self)
{
}

OhRecordsApi *
oh_records_api_new (OhConfig *config, OhStore *store, OhCallLog *log, OhFilterPipeline *pipeline,
                    OhCallManager *manager, GDBusConnection *connection, OhDBusObjectSkeleton *root)
{
  OhRecordsApi *self = g_object_new (OH_TYPE_RECORDS_API, NULL);

  self->rules = oh_rules_api_new (store, pipeline, manager, root);
  self->filters = oh_filters_api_new (config, store, pipeline, manager, connection, root);
  self->log = oh_call_log_api_new (log, manager, root);
  return self;
}
