tff(owner_sort, type, owner: $tType).
tff(pet_sort, type, pet: $tType).
tff(keeper_type, type, keeper: pet > owner).
tff(one_owner, axiom, ![X: owner, Y: owner]: X = Y).
tff(one_pet_each, conjecture, ![P: pet, Q: pet]: (keeper(P) = keeper(Q) => P = Q)).
