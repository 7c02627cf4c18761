/* SPDX-License-Identifier: LGPL-2.1-or-later */

#include "common/numbers/oh-phone-library.h"

#include <malloc.h>

#include <map>
#include <mutex>
#include <string>

#include <phonenumbers/phonenumber.pb.h>
#include <phonenumbers/phonenumberutil.h>
#include <phonenumbers/shortnumberinfo.h>

using i18n::phonenumbers::PhoneNumber;
using i18n::phonenumbers::PhoneNumberUtil;
using i18n::phonenumbers::ShortNumberInfo;

/* Whether the library locks its own caches depends on how it was built. */
static std::mutex library_mutex;

/* The library parses its tables and then copies them, and malloc would keep the first copy. */
template <typename T>
static const T *
after_loading (const T *tables)
{
#ifdef __GLIBC__
  malloc_trim (0);
#endif
  return tables;
}

static const PhoneNumberUtil *
get_util ()
{
  static const PhoneNumberUtil *const util = after_loading (PhoneNumberUtil::GetInstance ());

  return util;
}

char *
oh_phone_library_to_e164 (const char *number, const char *region, gboolean strict)
{
  const std::lock_guard<std::mutex> lock (library_mutex);
  const PhoneNumberUtil *util = get_util ();
  PhoneNumber parsed;
  std::string e164;

  if (util->Parse (number, region != nullptr ? region : "ZZ", &parsed) !=
      PhoneNumberUtil::NO_PARSING_ERROR)
    return nullptr;
  if (strict ? !util->IsValidNumber (parsed)
             : util->IsPossibleNumberWithReason (parsed) != PhoneNumberUtil::IS_POSSIBLE)
    return nullptr;

  util->Format (parsed, PhoneNumberUtil::E164, &e164);
  return g_strdup (e164.c_str ());
}

gboolean
oh_phone_library_is_emergency (const char *number, const char *region)
{
  const std::lock_guard<std::mutex> lock (library_mutex);
  static const ShortNumberInfo *const info = after_loading (new ShortNumberInfo ());

  return info->IsEmergencyNumber (number, region);
}

/* The library does not tell this prefix, but it does write it before a foreign number. */
static std::string
find_international_prefix (const PhoneNumberUtil *util, const char *region)
{
  PhoneNumber foreign;
  std::string text;

  foreign.set_country_code (800);
  foreign.set_national_number (12345678);
  util->FormatOutOfCountryCallingNumber (foreign, region, &text);
  util->NormalizeDigitsOnly (&text);
  text.erase (text.rfind ("800"));

  /* A country with one prefix for each carrier gets none. */
  return text.empty () ? "00" : text;
}

static guint32
find_lengths (const PhoneNumberUtil *util, int code)
{
  PhoneNumber number;
  guint32 lengths = 0;
  guint64 digits = 2;

  number.set_country_code (code);
  for (int length = 1; length <= 17; length++, digits *= 10) {
    number.set_national_number (digits);
    if (util->IsPossibleNumberWithReason (number) == PhoneNumberUtil::IS_POSSIBLE)
      lengths |= 1U << length;
  }
  return lengths;
}

const OhDialingPlan *
oh_phone_library_get_plan (const char *region)
{
  const std::lock_guard<std::mutex> lock (library_mutex);
  static auto *const plans = new std::map<std::string, OhDialingPlan> ();
  const PhoneNumberUtil *util = get_util ();
  const int code = util->GetCountryCodeForRegion (region);

  if (code == 0)
    return nullptr;

  auto [entry, is_new] = plans->try_emplace (region);
  OhDialingPlan *plan = &entry->second;

  if (is_new) {
    std::string national;

    util->GetNddPrefixForRegion (region, true, &national);
    g_snprintf (plan->country, sizeof plan->country, "+%d", code);
    g_strlcpy (plan->national, national.c_str (), sizeof plan->national);
    g_strlcpy (plan->international, find_international_prefix (util, region).c_str (),
               sizeof plan->international);
    plan->lengths = find_lengths (util, code);
  }
  return plan;
}
