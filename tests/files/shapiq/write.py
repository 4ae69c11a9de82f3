"""Has shapiq write the files beside this one. Run it by hand: the tests do not need shapiq."""

from pathlib import Path

import numpy as np
import shapiq

HERE = Path(__file__).parent


class Offers(shapiq.Game):
    def value_function(self, coalitions):
        a, b, c = coalitions.T.astype(float)
        return 2 + 0.5 * a + 0.25 * b + 0.125 * c + 0.25 * a * b - 0.125 * b * c + 0.5 * a * b * c


def sparse(name, terms, n, baseline):
    lookup = {subset: i for i, subset in enumerate(terms)}
    options = {"max_order": n, "min_order": 1, "n_players": n, "estimated": False, "baseline_value": baseline}
    values = shapiq.InteractionValues(
        np.array([*terms.values()]), index="Moebius", interaction_lookup=lookup, **options
    )
    values.save(HERE / f"{name}.json")


if __name__ == "__main__":
    game = Offers(3, normalize=False, player_names=["cost", "quality", "speed"])
    centred = Offers(3, normalize=True, normalization_value=2.0)
    for name, one in {"game": game, "centred_game": centred}.items():
        one.precompute()
        one.save(HERE / f"{name}.json")
    for index, order in [
        ("Moebius", 3),
        ("SII", 3),
        ("SII", 2),
        ("k-SII", 3),
        ("k-SII", 2),
        ("STII", 3),
        ("SV", 1),
        ("BII", 3),
    ]:
        shapiq.ExactComputer(n_players=3, game=game)(index, order).save(HERE / f"{index}_{order}.json")
    sparse("without_player_0", {(1,): 0.25, (2,): 0.25, (1, 2): 0.5}, 3, 0.0)
    sparse("trailing_dummies", {(0,): 0.5, (0, 1): 0.5}, 4, 0.0)
    sparse("baseline", {(2,): 1.0, (0, 2): -0.5}, 3, 7.0)
