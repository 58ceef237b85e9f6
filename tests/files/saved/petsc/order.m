%IS Object: 1 MPI process
%  type: general
IS_8 = [...
3
1
6
2
4
5
];
