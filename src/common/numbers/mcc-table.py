#!/usr/bin/env python3
# SPDX-License-Identifier: LGPL-2.1-or-later
"""Prints each mobile country code of serviceproviders.xml with its country, as C initialisers."""

import collections
import sys
from xml.etree import ElementTree


def main(path: str) -> None:
    networks: dict[str, collections.Counter[str]] = collections.defaultdict(collections.Counter)
    for country in ElementTree.parse(path).iter("country"):
        for network in country.iter("network-id"):
            networks[network.attrib["mcc"]][country.attrib["code"].upper()] += 1

    # Where countries share a code, as the Channel Islands do with Britain, the largest has it.
    for mcc, countries in sorted(networks.items()):
        print(f'{{ "{mcc}", "{countries.most_common(1)[0][0]}" }},')


if __name__ == "__main__":
    main(sys.argv[1])
