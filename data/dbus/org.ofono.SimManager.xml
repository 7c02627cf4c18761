<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: LGPL-2.1-or-later -->
<node>
  <!--
    org.ofono.SimManager:
    @short_description: The SIM and its PINs

    At the modem's path. A PIN has 4 to 8 digits and a PUK 8; anything else gives InvalidFormat
    and costs no attempt. A wrong one gives Failed.
  -->
  <interface name="org.ofono.SimManager">
    <!--
      GetProperties:

      Present (b), and with a SIM: PinRequired (s): "none", "pin", "puk", "pin2", "puk2" or
      "network". LockedPins (as): ["pin"] if the PIN is asked for at start. Retries (a{sy}):
      attempts left, by code. SubscriberNumbers (as): our own numbers.

      Once known: CardIdentifier (s): the ICCID. SubscriberIdentity (s): the IMSI.
      MobileCountryCode, MobileNetworkCode and ServiceProviderName (s).
    -->
    <method name="GetProperties">
      <arg name="properties" type="a{sv}" direction="out"/>
    </method>

    <!-- SetProperty: Writes SubscriberNumbers to the SIM. -->
    <method name="SetProperty">
      <arg name="property" type="s" direction="in"/>
      <arg name="value" type="v" direction="in"/>
    </method>

    <!-- EnterPin: Gives the code that PinRequired names. -->
    <method name="EnterPin">
      <arg name="type" type="s" direction="in"/>
      <arg name="pin" type="s" direction="in"/>
    </method>

    <!-- ResetPin: Gives the PUK that PinRequired names, and sets a new PIN. -->
    <method name="ResetPin">
      <arg name="type" type="s" direction="in"/>
      <arg name="puk" type="s" direction="in"/>
      <arg name="newpin" type="s" direction="in"/>
    </method>

    <!-- ChangePin: Changes "pin" or "pin2". -->
    <method name="ChangePin">
      <arg name="type" type="s" direction="in"/>
      <arg name="oldpin" type="s" direction="in"/>
      <arg name="newpin" type="s" direction="in"/>
    </method>

    <!-- LockPin: Makes the SIM ask for its "pin" at start. -->
    <method name="LockPin">
      <arg name="type" type="s" direction="in"/>
      <arg name="pin" type="s" direction="in"/>
    </method>

    <!-- UnlockPin: Stops the SIM from asking for its "pin". -->
    <method name="UnlockPin">
      <arg name="type" type="s" direction="in"/>
      <arg name="pin" type="s" direction="in"/>
    </method>

    <!-- GetIcon: Gives NotImplemented: icons belong to the SIM toolkit. -->
    <method name="GetIcon">
      <arg name="id" type="y" direction="in"/>
      <arg name="icon" type="ay" direction="out"/>
    </method>

    <!-- PropertyChanged: A property has a new value. -->
    <signal name="PropertyChanged">
      <arg name="name" type="s"/>
      <arg name="value" type="v"/>
    </signal>
  </interface>
</node>
