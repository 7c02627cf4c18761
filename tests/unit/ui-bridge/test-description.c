/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "ui-bridge/services/oh-description.h"

#define HEAD "[In-Call Service]\n"

static OhDescription *
parse (const char *text, GError **error)
{
  return oh_description_parse ("example", text, strlen (text), error);
}

static void
test_a_service_does_nothing_itself_unless_it_says_so (void)
{
  g_autoptr (OhDescription) plain = parse (HEAD "BusName=org.example.A\nRole=car \n", NULL);
  g_autoptr (OhDescription) full =
      parse (HEAD "Name=Full\nBusName=org.example.A\nRole=observer\nRings=true\nPlaysTones=true\n"
                  "RoutesAudio=true\nNotifiesMissed=true\nProviderCalls=true\nLater=key\n",
             NULL);

  g_assert_cmpstr (plain->name, ==, "example");
  g_assert_cmpint (plain->role, ==, OH_ROLE_CAR);
  g_assert_false (plain->rings || plain->plays_tones || plain->routes_audio ||
                  plain->notifies_missed || plain->provider_calls);
  g_assert_cmpstr (full->name, ==, "Full");
  g_assert_true (full->rings && full->plays_tones && full->routes_audio && full->notifies_missed &&
                 full->provider_calls);
}

static void
test_a_refusal_names_the_key (void)
{
  static const char *const cases[][2] = {
    { HEAD "Role=dialer\n", "BusName" },
    { HEAD "BusName=not a name\nRole=dialer\n", "BusName" },
    { HEAD "BusName=:1.5\nRole=dialer\n", "BusName" },
    { HEAD "BusName=org.example.A\nRole=\xff\n", "Role" },
    { HEAD "BusName=org.example.A\nRole=dialer\nRings=loudly\n", "Rings" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;

    g_assert_null (parse (cases[i][0], &error));
    g_assert_nonnull (strstr (error->message, cases[i][1]));
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/description/a-service-does-nothing-itself-unless-it-says-so",
                   test_a_service_does_nothing_itself_unless_it_says_so);
  g_test_add_func ("/description/a-refusal-names-the-key", test_a_refusal_names_the_key);
  return g_test_run ();
}
