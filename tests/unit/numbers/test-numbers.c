/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "common/numbers/oh-number.h"
#include "common/numbers/oh-pattern.h"
#include "common/numbers/oh-phone-library.h"
#include "common/oh-error.h"

typedef struct {
  const char *text;
  const char *region;
  const char *expected;
} Case;

static void
test_every_spelling_has_one_form (void)
{
  static const Case cases[] = {
    { "(202) 555-0100", "US", "+12025550100" },
    { "1.202.555.0100", "US", "+12025550100" },
    { "011 44 20 7946 0000", "US", "+442079460000" },
    { "020 7946 0000", "GB", "+442079460000" },
    { "+44 (0)20 7946 0000", NULL, "+442079460000" },
    { "030/23125000", "DE", "+493023125000" },
    { "0049 30 23125000", "DE", "+493023125000" },
    { "+39 06 5555 0100", "DE", "+390655550100" },
    { "+353 (0)20 915 0100", NULL, "+353209150100" },
    { "＋１（２０２）５５５－０１００", NULL, "+12025550100" },
    { "٢٠٢٥٥٥٠١٠٠", "US", "+12025550100" },
    { "\u202a+1\u00a0202\u2011555\u20110100\u202c", NULL, "+12025550100" },
    /* These have no E.164 form. */
    { "020 7946 0000", NULL, "02079460000" },
    { "555-0100", "US", "5550100" },
    { "11833", "DE", "11833" },
    { "*100#", "DE", "*100#" },
    { "2025550100", "no such region", "2025550100" },
    { "12\xff", "US", "12" },
    { "", "US", "" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *number = oh_number_canonicalize (cases[i].text, cases[i].region);

    g_assert_cmpstr (number, ==, cases[i].expected);
  }
}

/* Most numbers take a short cut past the library's parser. */
static void
test_short_cuts_agree_with_the_library (void)
{
  static const char *const regions[] = { "US", "GB", "DE", "FR", "IT", "ES", "RU", "HU", "BY",
                                         "IN", "CN", "JP", "AU", "BR", "AR", "MX", "NG" };
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  guint n_valid = 0;

  for (gsize i = 0; i < 60 * G_N_ELEMENTS (regions); i++) {
    const char *region = regions[i % G_N_ELEMENTS (regions)];
    const OhDialingPlan *plan = oh_phone_library_get_plan (region);
    g_autoptr (GString) number = g_string_new (g_rand_boolean (random) ? plan->country : "");
    g_autofree char *expected = NULL;
    g_autofree char *canonical = NULL;

    g_string_append (number, g_rand_boolean (random) ? plan->national : "");
    for (int length = g_rand_int_range (random, 9, 11); length > 0; length--)
      g_string_append_c (number, '0' + g_rand_int_range (random, 0, 10));

    expected = oh_phone_library_to_e164 (number->str, region, TRUE);
    canonical = oh_number_canonicalize (number->str, region);
    if (expected != NULL)
      g_assert_cmpstr (canonical, ==, expected);
    n_valid += expected != NULL;
  }
  g_assert_cmpuint (n_valid, >, 100);
}

static void
test_emergency_numbers_match_whole (void)
{
  g_assert_true (oh_number_is_emergency ("110", "DE"));
  g_assert_true (oh_number_is_emergency ("999", "GB"));
  g_assert_true (oh_number_is_emergency ("10111", "ZA"));
  g_assert_false (oh_number_is_emergency ("110", "US"));
  g_assert_false (oh_number_is_emergency ("9115", "US"));
  g_assert_false (oh_number_is_emergency ("+911", "US"));
  g_assert_false (oh_number_is_emergency ("911#", "US"));
  g_assert_false (oh_number_is_emergency ("911", NULL));
  g_assert_false (oh_number_is_emergency ("", "US"));
}

static void
test_the_sim_tells_the_country (void)
{
  g_assert_cmpstr (oh_region_from_mcc ("262"), ==, "DE");
  g_assert_cmpstr (oh_region_from_mcc ("310"), ==, "US");
  g_assert_cmpstr (oh_region_from_mcc ("234"), ==, "GB");
  g_assert_null (oh_region_from_mcc ("001"));
  g_assert_null (oh_region_from_mcc (NULL));

  g_assert_true (oh_region_is_known ("DE"));
  g_assert_true (oh_region_is_known ("VA"));
  g_assert_false (oh_region_is_known ("XX"));
  g_assert_false (oh_region_is_known (NULL));
}

static void
test_patterns_are_read_as_people_type_them (void)
{
  static const Case cases[] = {
    { " tel:+1-202-555-0100 ", NULL, "+12025550100" },
    { "1-202-555-0ABC", "US", "+12025550222" },
    { "202 555 0100 ext 5", "US", "+12025550100" },
    { "030*", "DE", "+4930*" },
    { "0049 30 *", "DE", "+4930*" },
    { "+49 (0)30*", "US", "+4930*" },
    { "0033*", "DE", "+33*" },
    { "0*", "DE", "+49*" },
    { "00*", "DE", "00*" },
    { "1-900*", "US", "+1900*" },
    { "(900)*", "US", "+1900*" },
    { "011 44*", "US", "+44*" },
    { "06*", "IT", "+3906*" },
    { "030*", NULL, "030*" },
    { "", "US", NULL },
    { "*", "US", NULL },
    { "+*", "US", NULL },
    { "20*55", "US", NULL },
    { "202**", "US", NULL },
    { "spam", "US", NULL },
    { "1.2E+10", "US", NULL },
    { "2.02555E10", "US", NULL },
    { "202+555", "US", NULL },
    { "1'; DROP TABLE rules", "US", NULL },
    { "\xff", "US", NULL },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;
    g_autofree char *pattern = oh_pattern_parse (cases[i].text, cases[i].region, &error);

    g_assert_cmpstr (pattern, ==, cases[i].expected);
    if (pattern == NULL)
      g_assert_error (error, OH_ERROR, OH_ERROR_INVALID_NUMBER);
  }
}

static gboolean
matches (const char *pattern, const char *number, const char *region)
{
  g_auto (GStrv) patterns = oh_pattern_list_matching (number, region, TRUE);

  return g_strv_contains ((const char *const *) patterns, pattern);
}

static void
test_national_patterns_match_at_home (void)
{
  g_assert_true (matches ("03023125000", "+493023125000", "DE"));
  g_assert_true (matches ("00493023125000", "03023125000", "DE"));
  g_assert_true (matches ("030*", "+493023125000", "DE"));
  g_assert_true (matches ("0044*", "+442079460000", "DE"));
  g_assert_true (matches ("00*", "+442079460000", "DE"));
  g_assert_true (matches ("2025550100", "+12025550100", "US"));
  g_assert_true (matches ("1202*", "2025550100", "US"));
  g_assert_true (matches ("011442079460000", "+442079460000", "US"));
  g_assert_true (matches ("+49118*", "11833", "DE"));

  g_assert_false (matches ("00*", "+493023125000", "DE"));
  g_assert_false (matches ("0*", "+442079460000", "DE"));
  g_assert_false (matches ("24", "SHOP24", "DE"));
}

static void
test_countries_never_match_by_their_tail (void)
{
  g_assert_false (matches ("+12079460000", "+442079460000", "US"));
  g_assert_false (matches ("2079460000", "+442079460000", "US"));
  g_assert_false (matches ("02079460000", "+442079460000", "DE"));
  g_assert_false (matches ("020*", "+442079460000", "DE"));
  g_assert_false (matches ("+442079460000", "02079460000", "DE"));
  g_assert_false (matches ("+442079460000", "2079460000", NULL));
  g_assert_false (matches ("5550100", "+12025550100", "US"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/numbers/every-spelling-has-one-form", test_every_spelling_has_one_form);
  g_test_add_func ("/numbers/short-cuts-agree-with-the-library",
                   test_short_cuts_agree_with_the_library);
  g_test_add_func ("/numbers/emergency-numbers-match-whole", test_emergency_numbers_match_whole);
  g_test_add_func ("/numbers/the-sim-tells-the-country", test_the_sim_tells_the_country);
  g_test_add_func ("/patterns/are-read-as-people-type-them",
                   test_patterns_are_read_as_people_type_them);
  g_test_add_func ("/patterns/national-ones-match-at-home", test_national_patterns_match_at_home);
  g_test_add_func ("/patterns/countries-never-match-by-their-tail",
                   test_countries_never_match_by_their_tail);
  return g_test_run ();
}
