/* SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#define OH_IN_CALL_BUS_NAME "org.offhook.InCall1"
#define OH_IN_CALL_PATH "/org/offhook/InCall1"
#define OH_IN_CALL_SERVICE_PATH "/org/offhook/InCallService1"
